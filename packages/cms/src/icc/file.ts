// The header and the tag table of a profile (ICC.1:2022, clause 7).
import { decodeLatin1, hasSignature, OSError, viewOf } from "@pillow-ts/core";

export const HEADER_BYTES = 128;
export const ENTRY_BYTES = 12;
/** Little CMS reads no more. */
const MAX_TAGS = 100;

/** A run of a profile's bytes, with the specification's kinds of number. */
export class Fields {
  readonly bytes: Uint8Array;
  readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }

  holds(length: number): boolean {
    return length <= this.bytes.length;
  }

  word(at: number): number {
    return this.view.getUint32(at);
  }

  /** An s15Fixed16Number. */
  fixed(at: number): number {
    return this.view.getInt32(at) / 65536;
  }

  signature(at: number): string {
    return decodeLatin1(this.bytes.subarray(at, at + 4));
  }
}

const damaged = (reason: string): OSError => new OSError(`cannot read the ICC profile: ${reason}`);

export class IccFile extends Fields {
  readonly #tags = new Map<string, Uint8Array>();

  constructor(bytes: Uint8Array) {
    super(bytes);
    if (!this.holds(HEADER_BYTES + 4)) throw damaged(`it has only ${bytes.length} bytes`);
    if (!hasSignature(bytes, "acsp", 36)) throw damaged('its header lacks the signature "acsp"');
    const count = this.word(HEADER_BYTES);
    if (count > MAX_TAGS) throw damaged(`it claims ${count} tags, and the limit is ${MAX_TAGS}`);
    const tableEnd = HEADER_BYTES + 4 + count * ENTRY_BYTES;
    if (!this.holds(tableEnd)) throw damaged(`it ends inside its table of ${count} tags`);

    // A tag that lies outside the profile is passed over, since the others may be all that is needed.
    const end = Math.min(bytes.length, this.word(0));
    for (let at = HEADER_BYTES + 4; at < tableEnd; at += ENTRY_BYTES) {
      const [name, start, length] = [this.signature(at), this.word(at + 4), this.word(at + 8)];
      if (start > 0 && length > 0 && start + length <= end && !this.#tags.has(name))
        this.#tags.set(name, bytes.subarray(start, start + length));
    }
  }

  get colorSpace(): string {
    return this.signature(16);
  }

  has(name: string): boolean {
    return this.#tags.has(name);
  }

  /** A tag, if it is there with this type and at least this length. */
  tag(name: string, type: string, length: number): Fields | null {
    const bytes = this.#tags.get(name);
    return bytes && bytes.length >= length && hasSignature(bytes, type) ? new Fields(bytes) : null;
  }
}
