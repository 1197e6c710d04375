import { isUtf8 } from "node:buffer";
import { UsageError } from "./errors.ts";

const SNIFFED_BYTES = 4096;
const MAX_HELD_BYTES = 1 << 20;
/** In no encoding is a byte below the digits part of a longer character. */
const FIRST_TRAILING_BYTE = 0x30;

export interface TextOptions {
  /** The encoding of text that is not Unicode. By default Windows-1252 is guessed. */
  encoding?: string;
  /** Gathers the characters that came of that guess. */
  guessed?: Set<string>;
  /** What to do about a file that is not text. */
  remedy?: string;
}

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

/** UTF-8 wherever the bytes are that, since a file may have been pieced together. */
function mixedDecoder({ encoding, guessed }: TextOptions): Pick<TextDecoder, "decode"> {
  const utf8 = new TextDecoder("utf-8");
  const legacy = new TextDecoder(encoding ?? "windows-1252");
  // Without `stream`, some releases of Node read Windows-1252 as Latin-1, which lacks Š and Œ.
  const decodeLegacy = (bytes: Uint8Array): string => legacy.decode(bytes, { stream: true });
  const guessRun = (run: string): string => {
    const bytes = Buffer.from(run, "latin1");
    if (isUtf8(bytes)) return utf8.decode(bytes);
    const text = decodeLegacy(bytes);
    for (const character of text) guessed?.add(character);
    return text;
  };
  let held = Buffer.alloc(0);
  return {
    decode(chunk?: Uint8Array) {
      const bytes = Buffer.concat(chunk ? [held, chunk] : [held]);
      // The last word may go on in the next chunk.
      const holds = chunk && held.length < MAX_HELD_BYTES;
      const end = holds ? bytes.findLastIndex((byte) => byte < FIRST_TRAILING_BYTE) + 1 : bytes.length;
      const whole = bytes.subarray(0, end);
      held = bytes.subarray(end);
      if (isUtf8(whole)) return utf8.decode(whole);
      return encoding ? decodeLegacy(whole) : whole.toString("latin1").replace(/[\x80-\xff]+/g, guessRun);
    },
  };
}

/** Decodes a stream of bytes in whichever encoding it was saved. */
export async function* decodeText(
  chunks: AsyncIterable<Uint8Array>,
  options: TextOptions = {},
): AsyncGenerator<string> {
  const { remedy = "export the sheet as CSV" } = options;
  let decoder: Pick<TextDecoder, "decode"> | undefined;
  let start = Buffer.alloc(0);
  const begin = (): string => {
    const encoding = detectEncoding(start.subarray(0, SNIFFED_BYTES), remedy);
    decoder = encoding ? new TextDecoder(encoding) : mixedDecoder(options);
    return decoder.decode(start, { stream: true });
  };
  for await (const chunk of chunks) {
    if (decoder) yield decoder.decode(chunk, { stream: true });
    else if ((start = Buffer.concat([start, chunk])).length >= SNIFFED_BYTES) yield begin();
  }
  if (!decoder) yield begin();
  yield decoder?.decode() ?? "";
}
