import { fs } from "./builtins.ts";

/** One call of the system moves less than 2 GB. */
const MAX_CALL_BYTES = 1 << 30;

/** `length` bytes from `start` on, or as many as there are. */
export function readAt(descriptor: number, start: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let filled = 0;
  for (let got = -1; filled < length && got !== 0; filled += got) {
    got = fs.readSync(descriptor, bytes, filled, Math.min(length - filled, MAX_CALL_BYTES), start + filled);
  }
  return bytes.subarray(0, filled);
}

export function writeAt(descriptor: number, start: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    done += fs.writeSync(
      descriptor,
      bytes,
      done,
      Math.min(bytes.length - done, MAX_CALL_BYTES),
      start + done,
    );
  }
}

/** A hidden name for a file of our own. */
export function scratchName(): string {
  return `.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
}
