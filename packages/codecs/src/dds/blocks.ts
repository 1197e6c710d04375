// Block compression, which BLP and FTEX use too. The loops are in kernels/assembly/bcn.

import { show } from "@pillow-ts/core/plugin";
import { ImageFile, type Pixels, ValueError } from "@pillow-ts/core/public";
import { bcnKernel } from "@pillow-ts/kernels";
import { bc6Layouts } from "./bc6-layouts.ts";

/** How many blocks of a row go through the kernel at a time. */
const STEP_BLOCKS = 1024;
/** The signed formats, and BLP's, whose colours are widened with zeros. */
const VARIANTS: readonly unknown[] = ["BC4S", "BC5S", "BC6HS", "BLP"];

export const blockBytesOf = (kind: number): number => (kind === 1 || kind === 4 ? 8 : 16);

/** The codec `"bcn"`. Its arguments are the number from 1 to 7, and the name of the pixel format. */
export class BlockDecoder extends ImageFile.PyDecoder {
  #x = 0;
  #y = 0;

  override decode(buffer: Uint8Array): [consumed: number, status: number] {
    const kind = this.#kind();
    const { xoff, yoff, xsize, ysize } = this.state;
    const blockBytes = blockBytesOf(kind);
    const stride = 4 * this.im.pixelSize * Math.min(STEP_BLOCKS, Math.ceil(xsize / 4));
    const kernel = bcnKernel.acquire();
    const layouts = kind === 6 ? kernel.place(bc6Layouts()) : 0;
    const [input, output] = [kernel.reserve(STEP_BLOCKS * blockBytes), kernel.reserve(4 * stride)];
    const isVariant = VARIANTS.includes(this.args[1]);

    for (let at = 0; this.#y < ysize;) {
      const available = Math.floor((buffer.length - at) / blockBytes);
      const count = Math.min(STEP_BLOCKS, available, Math.ceil((xsize - this.#x) / 4));
      if (count === 0) return [at, 0];
      kernel.u8.set(buffer.subarray(at, (at += count * blockBytes)), input);
      kernel.run.decode(kind, isVariant, input, count, output, stride, layouts);
      const [width, height] = [Math.min(4 * count, xsize - this.#x), Math.min(4, ysize - this.#y)];
      this.im.writeRows(yoff + this.#y, height, kernel.u8, output, stride, xoff + this.#x, width);
      this.#x = (this.#x + width) % xsize;
      if (this.#x === 0) this.#y += 4;
    }
    return [-1, 0];
  }

  #kind(): number {
    const [kind] = this.args;
    if (typeof kind !== "number" || !Number.isInteger(kind) || kind < 1 || kind > 7)
      throw new ValueError(`block compressions are numbered from 1 to 7, not ${show(kind)}`);
    const modes = kind === 4 ? ["L"] : ["RGB", "RGBA"];
    if (!modes.includes(this.mode))
      throw new ValueError(`BC${kind} decodes to mode ${modes.join(" or ")}, not ${this.mode}`);
    return kind;
  }
}

/** Encodes RGB or RGBA as BC1, BC2, BC3 or BC5. Blocks that reach past the edge repeat the last pixels. */
export function* encodeBlocks(pixels: Pixels, kind: number): Generator<Uint8Array> {
  for (let y = 0; y < pixels.height; y += 4) {
    for (let x = 0; x < pixels.width; x += 4 * STEP_BLOCKS) {
      const width = Math.min(4 * STEP_BLOCKS, pixels.width - x);
      const count = Math.ceil(width / 4);
      const [stride, length] = [16 * count, count * blockBytesOf(kind)];
      const kernel = bcnKernel.acquire();
      const [input, output] = [kernel.reserve(4 * stride), kernel.reserve(length)];
      for (let row = 0, at = input; row < 4; row++, at += stride) {
        pixels.readRows(Math.min(y + row, pixels.height - 1), 1, kernel.u8, at, stride, x, width);
        const end = at / 4 + width;
        kernel.i32.fill(kernel.i32[end - 1], end, (at + stride) / 4);
      }
      kernel.run.encode(kind, pixels.mode === "RGBA", input, stride, count, output);
      yield kernel.u8.slice(output, output + length);
    }
  }
}
