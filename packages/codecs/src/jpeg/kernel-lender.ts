import type { Kernel } from "@pillow-ts/kernels";

/** WebAssembly memory never shrinks, so an instance that a large picture inflated is let go. */
const MAX_RETAINED_BYTES = 16 << 20;

/** Lends private instances of a kernel, for work that pauses for users' code. One is kept for the next loan. */
export class KernelLender<Functions> {
  readonly #module: { instantiate(): Kernel<Functions> };
  #spare?: Kernel<Functions>;

  constructor(module: { instantiate(): Kernel<Functions> }) {
    this.#module = module;
  }

  borrow(): Kernel<Functions> {
    const kernel = this.#spare ?? this.#module.instantiate();
    this.#spare = undefined;
    kernel.reset();
    return kernel;
  }

  giveBack(kernel: Kernel<Functions>): void {
    if (kernel.u8.length <= MAX_RETAINED_BYTES) this.#spare = kernel;
  }
}
