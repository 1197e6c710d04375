/** One link of an image's chain: a run of memory that holds whole rows. */
export class Block {
  readonly bytes: Uint8Array;
  #words?: Int32Array;
  #floats?: Float32Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** The same memory as 32-bit integers: one per pixel of a multi-band or `"I"` image. */
  get words(): Int32Array {
    return (this.#words ??= new Int32Array(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length / 4));
  }

  /** The same memory as the samples of an `"F"` image. */
  get floats(): Float32Array {
    return (this.#floats ??= new Float32Array(
      this.bytes.buffer,
      this.bytes.byteOffset,
      this.bytes.length / 4,
    ));
  }
}
