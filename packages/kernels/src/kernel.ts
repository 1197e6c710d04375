import { orMemoryError, type WasmBinary, withAddressSpace } from "@pillow-ts/platform";

const PAGE_BYTES = 65536;
/** Loops run in whole vectors, so they may read or write this far on either side of a region. */
const SLACK_BYTES = 64;
/** WebAssembly memory never shrinks, so an instance that one unusual call inflated is let go. */
const MAX_RETAINED_BYTES = 16 << 20;

/** An instance of a kernel: its functions, and the scratch memory that they work in. */
export class Kernel<Functions> {
  readonly run: Functions;
  /** Views of the scratch memory. `reserve` may replace them, so read them after the last `reserve`. */
  u8!: Uint8Array;
  i16!: Int16Array;
  i32!: Int32Array;
  f32!: Float32Array;
  f64!: Float64Array;

  readonly #memory: WebAssembly.Memory;
  /** Where the module's own tables end. */
  readonly #base: number;
  #top: number;

  constructor(module: WebAssembly.Module) {
    const { exports } = new WebAssembly.Instance(module);
    this.run = exports as Functions;
    this.#memory = exports.memory as WebAssembly.Memory;
    this.#base = this.#top = this.#memory.buffer.byteLength + SLACK_BYTES;
    this.#refreshViews();
  }

  /** Returns the address of `bytes` of scratch, aligned to 64. It holds whatever an earlier call left. */
  reserve(bytes: number): number {
    const address = this.#top;
    this.#top += Math.ceil(bytes / SLACK_BYTES) * SLACK_BYTES + SLACK_BYTES;
    if (this.#top > this.u8.length) {
      this.#grow(Math.ceil((this.#top - this.u8.length) / PAGE_BYTES));
      this.#refreshViews();
    }
    return address;
  }

  /** Copies a table into newly reserved scratch and returns its address. */
  place(table: ArrayBufferView): number {
    const address = this.reserve(table.byteLength);
    this.u8.set(new Uint8Array(table.buffer, table.byteOffset, table.byteLength), address);
    return address;
  }

  /** Gives up every reservation. */
  reset(): void {
    this.#top = this.#base;
  }

  #grow(pages: number): void {
    orMemoryError("the working memory of this operation", "reduce() or crop() the image first", () =>
      this.#memory.grow(pages),
    );
  }

  #refreshViews(): void {
    const { buffer } = this.#memory;
    this.u8 = new Uint8Array(buffer);
    this.i16 = new Int16Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
  }
}

/** The instances of one kernel. */
export class KernelModule<Functions> {
  readonly #binary: WasmBinary;
  #shared?: Kernel<Functions>;
  #spare?: Kernel<Functions>;
  readonly #letGo = (): void => (this.#shared = this.#spare = undefined);

  constructor(binary: WasmBinary) {
    this.#binary = binary;
  }

  /** The shared instance, with nothing reserved. It is the caller's until the next `acquire`. */
  acquire(): Kernel<Functions> {
    if (!this.#shared || this.#shared.u8.length > MAX_RETAINED_BYTES) this.#shared = this.instantiate();
    this.#shared.reset();
    return this.#shared;
  }

  /** A private instance with nothing reserved, for work that pauses for users' code. */
  borrow(): Kernel<Functions> {
    const kernel = this.#spare ?? this.instantiate();
    this.#spare = undefined;
    kernel.reset();
    return kernel;
  }

  /** Keeps a borrowed instance for the next loan. */
  giveBack(kernel: Kernel<Functions>): void {
    if (kernel.u8.length <= MAX_RETAINED_BYTES) this.#spare = kernel;
  }

  /** A private instance with zeroed memory, for state that must outlive a call into users' code. */
  instantiate(): Kernel<Functions> {
    return withAddressSpace(this.#letGo, () => new Kernel(this.#binary.compile()));
  }
}
