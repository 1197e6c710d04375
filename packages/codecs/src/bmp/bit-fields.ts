import { ImageFile, OSError } from "@pillow-ts/core/public";

type Args = [layout: { bits: number; masks: number[] }, stride: number, orientation: number];

/** Decodes pixels whose bands lie wherever the header's masks say. */
export class BitFieldsDecoder extends ImageFile.PyDecoder {
  #rowsDone = 0;

  override decode(buffer: Uint8Array): [number, number] {
    const [{ bits, masks }, stride, orientation] = this.args as Args;
    const { xsize, ysize } = this.state;
    const size = bits / 8;
    const fields = masks.map((mask) => {
      const shift = mask === 0 ? 0 : 31 - Math.clz32(mask & -mask);
      const largest = mask >>> shift;
      if ((largest & (largest + 1)) !== 0)
        throw new OSError(`the BMP is damaged: its bit mask 0x${mask.toString(16)} has gaps`);
      return { mask, shift, largest };
    });

    let at = 0;
    for (; this.#rowsDone < ysize && at + stride <= buffer.length; at += stride, this.#rowsDone++) {
      const row = this.im.row(orientation < 0 ? ysize - 1 - this.#rowsDone : this.#rowsDone);
      fields.forEach(({ mask, shift, largest }, band) => {
        for (let x = 0; x < xsize && largest > 0; x++) {
          let pixel = 0;
          for (let byte = 0; byte < size; byte++) pixel |= buffer[at + x * size + byte] << (8 * byte);
          row[4 * x + band] = (((pixel & mask) >>> shift) * 255) / largest;
        }
      });
    }
    return [this.#rowsDone === ysize ? -1 : at, 0];
  }
}
