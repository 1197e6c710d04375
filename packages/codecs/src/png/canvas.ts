import type { Image, Pixels } from "@pillow-ts/core/public";
import { fillRegion, readRegion, writeRegion } from "../animation/regions.ts";
import { Blend, Disposal } from "./constants.ts";
import type { FrameControl } from "./metadata.ts";

/** What a frame does to the canvas, besides having its pixels decoded into its region. */
export class FrameEffects {
  readonly #control: Omit<FrameControl, "duration">;
  /** What the region held before, if it is needed. */
  readonly #covered?: Uint8Array;

  /** `canvas` is as the frame finds it, or null for the first frame. */
  constructor(control: Omit<FrameControl, "duration">, canvas: Pixels | null) {
    this.#control = control;
    const needsCovered = control.blend === Blend.OP_OVER || control.disposal === Disposal.OP_PREVIOUS;
    if (canvas && needsCovered) this.#covered = readRegion(canvas, control.bbox);
  }

  /** Lays the decoded region over what it replaced. As in Pillow, that is a paste with the frame as its mask. */
  blend(canvas: Image): void {
    const { bbox, blend } = this.#control;
    const isKeyed = (canvas.mode === "P" || canvas.mode === "RGB") && canvas.has_transparency_data;
    if (!this.#covered || blend !== Blend.OP_OVER || !(isKeyed || canvas.mode.endsWith("A"))) return;
    const frame = canvas.crop(bbox);
    const mask = isKeyed ? frame.convert("RGBA") : frame;
    writeRegion(canvas.im, bbox, this.#covered);
    canvas.paste(frame, bbox, mask);
    mask.close();
    frame.close();
  }

  /** Makes the canvas ready for the next frame. */
  dispose(canvas: Pixels): void {
    const { bbox, disposal } = this.#control;
    if (disposal === Disposal.OP_PREVIOUS && this.#covered) writeRegion(canvas, bbox, this.#covered);
    else if (disposal === Disposal.OP_PREVIOUS || disposal === Disposal.OP_BACKGROUND)
      fillRegion(canvas, bbox);
  }
}
