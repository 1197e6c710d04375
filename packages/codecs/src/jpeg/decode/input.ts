import { Marker, readUint16 } from "../markers.ts";

/** A step of decoding that pauses whenever it needs more bytes. */
export type Pausing<Result = void> = Generator<void, Result, void>;

/** The bytes on offer. Those from `position` on are offered again, with more. */
export class Input {
  bytes: Uint8Array = new Uint8Array(0);
  position = 0;
  /** No more bytes will come. */
  isLast = false;
  /** The file ended where it should have gone on. */
  ranOut = false;
  /** Counts the offers, so that a copy of `bytes` can be known to be stale. */
  generation = 0;

  offer(bytes: Uint8Array, isLast: boolean): void {
    this.bytes = bytes;
    this.position = 0;
    this.isLast = isLast;
    this.generation++;
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  get isAtMarker(): boolean {
    const { bytes, position } = this;
    return this.remaining >= 2 && bytes[position] === 0xff && bytes[position + 1] % 0xff !== 0;
  }

  /** Moves over any junk up to the next marker, and returns it unread. The end of the file counts as EOI. */
  *findMarker(): Pausing<number> {
    while (!this.isAtMarker) {
      const next = this.bytes.indexOf(0xff, this.position + 1);
      if (this.remaining >= 2) this.position = next < 0 ? this.bytes.length - 1 : next;
      else if (!(yield* this.#waitFor(2))) return Marker.EOI;
    }
    return this.bytes[this.position + 1];
  }

  skipMarker(): void {
    this.position = Math.min(this.position + 2, this.bytes.length);
  }

  /** The body of a segment whose marker was just skipped, or null if the file ends first. */
  *readBody(): Pausing<Uint8Array | null> {
    if (!(yield* this.#waitFor(2))) return null;
    const length = Math.max(2, readUint16(this.bytes, this.position));
    if (!(yield* this.#waitFor(length))) return null;
    return this.bytes.subarray(this.position + 2, (this.position += length));
  }

  *#waitFor(count: number): Pausing<boolean> {
    while (this.remaining < count && !this.isLast) yield;
    this.ranOut ||= this.remaining < count;
    return this.remaining >= count;
  }
}
