// A slow PNG writer that follows the specification word for word, and shares nothing with the codec.
import { crc32, deflateSync } from "node:zlib";

export function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer).swap32();
}

export function chunk(type: string, ...parts: (Uint8Array | string)[]): Buffer {
  const body = Buffer.concat(
    [type, ...parts].map((p) => (typeof p === "string" ? Buffer.from(p, "latin1") : p)),
  );
  return Buffer.concat([words(body.length - 4), body, words(crc32(body))]);
}

export function header(width: number, height: number, colorType = 0, depth = 8, interlaced = false): Buffer {
  const fields = Uint8Array.of(depth, colorType, 0, 0, Number(interlaced));
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", words(width, height), fields),
  ]);
}

export const END = chunk("IEND");

function paeth(left: number, up: number, corner: number): number {
  const distance = (value: number) => Math.abs(left + up - corner - value);
  return [left, up, corner].reduce((best, value) => (distance(value) < distance(best) ? value : best));
}

function filterRows(rows: number[][], step: number, filterOf: (y: number) => number): number[] {
  return rows.flatMap((row, y) => {
    const residues = row.map((byte, x) => {
      const [left, up, corner] = [row[x - step], rows[y - 1]?.[x], rows[y - 1]?.[x - step]].map(
        (v) => v ?? 0,
      );
      return byte - [0, left, up, (left + up) >> 1, paeth(left, up, corner)][filterOf(y)];
    });
    return row.length > 0 ? [filterOf(y), ...residues] : [];
  });
}

const ADAM7 = [
  "16462646",
  "77777777",
  "56565656",
  "77777777",
  "36463646",
  "77777777",
  "56565656",
  "77777777",
];

/** The zlib stream of pixels of `step` bytes each. */
export function pixelStream(
  bytes: Uint8Array,
  width: number,
  step: number,
  filterOf: (y: number) => number = () => 0,
  interlaced = false,
): Buffer {
  const rows = Array.from({ length: bytes.length / width / step }, (_, y) => [
    ...bytes.subarray(y * width * step, (y + 1) * width * step),
  ]);
  const pass = (name: string) =>
    rows
      .map((row, y) => row.filter((_, at) => ADAM7[y % 8][Math.floor(at / step) % 8] === name))
      .filter((row) => row.length > 0);
  const images = interlaced ? [..."1234567"].map(pass) : [rows];
  return deflateSync(Uint8Array.from(images.flatMap((image) => filterRows(image, step, filterOf))));
}

/** Recomputes the CRCs, so that a change reaches the code behind them. */
export function repairCrcs(file: Uint8Array): Uint8Array {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  for (
    let at = 8, end;
    at + 12 <= bytes.length && (end = at + 8 + bytes.readUInt32BE(at)) + 4 <= bytes.length;
    at = end + 4
  ) {
    bytes.writeUInt32BE(crc32(bytes.subarray(at + 4, end)), end);
  }
  return file;
}
