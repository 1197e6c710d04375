import { chargePixels, show } from "@pillow-ts/core/plugin";
import { ImageFile, ValueError } from "@pillow-ts/core/public";
import { Input, type Pausing } from "./decode/input.ts";
import type { Target } from "./decode/painter.ts";
import { decodeStream } from "./decode/stream.ts";
import type { ColorSpace } from "./decode/tables.ts";
import type { Frame } from "./frame.ts";

/** The reductions that the inverse DCT can make, largest first. */
export const REDUCTIONS = [8, 4, 2, 1];

const COLOR_SPACES = new Map<unknown, ColorSpace>([
  ["L", "raw"],
  ["RGB", "raw"],
  ["CMYK", "raw"],
  ["YCbCr", "YCbCr"],
  ["YCbCrK", "YCbCr"],
]);

/**
 * The codec `"jpeg"`. Its arguments are the raw mode to produce, the colour space of the file (`""` lets the file
 * decide) and a reduction of 1, 2, 4 or 8.
 */
export class JpegDecoder extends ImageFile.PyDecoder {
  readonly #input = new Input();
  #steps?: Pausing<boolean>;
  #isWhole = false;

  override decode(buffer: Uint8Array): [consumed: number, status: number] {
    return [this.#resume(buffer, false) ? -1 : this.#input.position, 0];
  }

  override finish(rest: Uint8Array): boolean {
    this.#resume(rest, true);
    return this.#isWhole;
  }

  override cleanup(): void {
    this.#steps?.return(false);
  }

  #resume(bytes: Uint8Array, isLast: boolean): boolean {
    this.#input.offer(bytes, isLast);
    this.#steps ??= decodeStream(this.#input, {
      targetFor: (frame, colorSpace) => this.#target(frame, colorSpace),
      wantsPartial: () => ImageFile.LOAD_TRUNCATED_IMAGES,
    });
    const step = this.#steps.next();
    if (step.done) this.#isWhole ||= step.value;
    return step.done === true;
  }

  #target(frame: Frame, implied: ColorSpace): Target {
    const [rawmode = this.mode, jpegmode, reduction = 1] = this.args;
    if (!REDUCTIONS.includes(reduction as number)) {
      throw new ValueError(`a JPEG can be reduced by 1, 2, 4 or 8, not ${show(reduction)}`);
    }
    const { xoff: left, yoff: top, xsize: width, ysize: height } = this.state;
    // All of the stream is read, however little of it the tile shows.
    chargePixels(frame.width * frame.height, "the JPEG stream");
    return {
      pixels: this.im,
      ...{ left, top, width, height },
      reduction: reduction as number,
      colorSpace: COLOR_SPACES.get(jpegmode) ?? implied,
      keepsYcc: !["RGB", "RGBX", "CMYK", "CMYK;I"].includes(rawmode as string),
      isInverted: rawmode === "CMYK;I",
    };
  }
}
