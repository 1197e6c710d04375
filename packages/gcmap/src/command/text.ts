import { isUtf8 } from "node:buffer";
import { UsageError } from "./errors.ts";

const SNIFFED_BYTES = 4096;

function detectEncoding(start: Uint8Array, remedy: string): string | null {
  if (start[0] === 0x50 && start[1] === 0x4b && start[2] < 9) {
    throw new UsageError(`it is a workbook or a ZIP archive; ${remedy}`);
  }
  if (start[0] === 0xd0 && start[1] === 0xcf) throw new UsageError(`it is an Excel workbook; ${remedy}`);
  if (start[0] === 0x1f && start[1] === 0x8b)
    throw new UsageError("it is compressed; pipe it through gunzip");
  if (start[0] === 0xff && start[1] === 0xfe && start[2] === 0 && start[3] === 0) {
    throw new UsageError("it is UTF-32 text; save it as UTF-8");
  }
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero half of each digit and letter.
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i & 1] += Number(byte === 0)));
  if (Math.max(...zeros) <= start.length / 4) return null;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** UTF-8, and Windows-1252 for each run of bytes that is not, as in a file that was pieced together. */
function guessingDecoder(): Pick<TextDecoder, "decode"> {
  const [utf8, legacy] = [new TextDecoder("utf-8"), new TextDecoder("windows-1252")];
  const decodeRun = (run: string): string => {
    const bytes = Buffer.from(run, "latin1");
    return (isUtf8(bytes) ? utf8 : legacy).decode(bytes);
  };
  let held = Buffer.alloc(0);
  return {
    decode(chunk?: Uint8Array) {
      const bytes = Buffer.concat(chunk ? [held, chunk] : [held]);
      // The last character may go on in the next chunk.
      const lead = chunk ? bytes.subarray(-3).findLastIndex((byte) => byte >= 0xc0) : -1;
      const end = lead < 0 ? bytes.length : Math.max(0, bytes.length - 3) + lead;
      const whole = bytes.subarray(0, end);
      held = bytes.subarray(end);
      return isUtf8(whole)
        ? utf8.decode(whole)
        : whole.toString("latin1").replace(/[\x80-\xff]+/g, decodeRun);
    },
  };
}

/** Decodes a stream of bytes in whichever encoding it was saved. `remedy` is for a file that is not text. */
export async function* decodeText(
  chunks: AsyncIterable<Uint8Array>,
  remedy = "export the sheet as CSV",
): AsyncGenerator<string> {
  let decoder: Pick<TextDecoder, "decode"> | undefined;
  let start = Buffer.alloc(0);
  const begin = (): string => {
    const encoding = detectEncoding(start.subarray(0, SNIFFED_BYTES), remedy);
    decoder = encoding ? new TextDecoder(encoding) : guessingDecoder();
    return decoder.decode(start, { stream: true });
  };
  for await (const chunk of chunks) {
    if (decoder) yield decoder.decode(chunk, { stream: true });
    else if ((start = Buffer.concat([start, chunk])).length >= SNIFFED_BYTES) yield begin();
  }
  if (!decoder) yield begin();
  yield decoder?.decode() ?? "";
}
