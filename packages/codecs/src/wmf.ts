// The headers of "[MS-WMF]" (with its placeable record) and "[MS-EMF]". Drawing the records is a handler's job.

import { checkNumber, checkNumbers, checkPixelLimit, show, viewOf } from "@pillow-ts/core/plugin";
import { isPlainObject } from "@pillow-ts/platform";
import { type Format, ImageFile, type PixelAccess, type Size, ValueError } from "@pillow-ts/core/public";
import { stubModule } from "./shared/stub-handlers.ts";

type Dpi = number | readonly [x: number, y: number];

const [PLACEABLE, WMF_HEADER, EMF_SIGNATURE] = [0x9ac6cdd7, 0x00090001, 0x464d4520];
const DEFAULT_DPI = 72;
/** EMF measures its frame in hundredths of a millimetre. */
const FRAME_UNITS_PER_INCH = 2540;

const sidesOf = ([left, top, right, bottom]: readonly number[]): Size => [right - left, bottom - top];

/** A Windows metafile. `info` has its `dpi`, and its bounds as `wmf_bbox`. */
class WmfStubImageFile extends ImageFile.StubImageFile {
  override format = "WMF";
  override format_description = "Windows Metafile";

  /** The drawing's size, in units of which an inch has `#unitsPerInch`. */
  #extent: Size = [0, 0];
  #unitsPerInch = FRAME_UNITS_PER_INCH;

  override _open(): void {
    const header = viewOf(this.fp.read(44));
    this.fp.seek(-header.byteLength, 1);
    const has = (at: number, word: number): boolean =>
      at + 4 <= header.byteLength && header.getUint32(at, true) === word;
    this._mode = "RGB";
    if (has(0, PLACEABLE)) {
      this.#unitsPerInch = header.getUint16(14, true);
      if (this.#unitsPerInch === 0)
        throw new ValueError("the WMF file has 0 units to the inch, and so no size");
      if (!has(22, WMF_HEADER)) throw new SyntaxError("no metafile follows its placement");
      const bounds = [6, 8, 10, 12].map((at) => header.getInt16(at, true));
      this.#extent = sidesOf(bounds);
      this.info.wmf_bbox = bounds;
      this.#scale(DEFAULT_DPI);
    } else if (has(40, EMF_SIGNATURE)) {
      const [bounds, frame] = [8, 24].map((start) =>
        [0, 4, 8, 12].map((at) => header.getInt32(start + at, true)),
      );
      [this._size, this.#extent] = [[...sidesOf(bounds)], sidesOf(frame)];
      if (this.#extent.includes(0)) throw new SyntaxError("its frame is empty");
      const [x, y] = this.size.map((side, i) => (FRAME_UNITS_PER_INCH * side) / this.#extent[i]);
      Object.assign(this.info, { wmf_bbox: bounds, dpi: x === y ? x : [x, y] });
    } else throw new SyntaxError("it is neither a placeable WMF nor an EMF");
  }

  override _load(): ImageFile.StubHandler | null {
    return WmfImagePlugin._handler;
  }

  /** Has the handler draw the file. A `dpi` first changes `size` and `info.dpi`, which by default stay. */
  override load(dpi?: Dpi | { dpi?: Dpi | null } | null): PixelAccess {
    const wanted = isPlainObject(dpi) ? dpi.dpi : dpi;
    if (wanted != null && !this.hasPixels) {
      const values =
        typeof wanted === "number" ? [checkNumber(wanted, "dpi")] : checkNumbers(wanted, 2, "dpi");
      if (!values.every((value) => value > 0))
        throw new ValueError(`dpi must be above 0, not ${show(wanted)}`);
      this.#scale(wanted);
      checkPixelLimit(this.width, this.height);
    }
    return super.load();
  }

  #scale(dpi: Dpi): void {
    const [x, y] = typeof dpi === "number" ? [dpi, dpi] : dpi;
    // A resolution that came from this file must give its size back, whatever the rounding.
    const pixels = (units: number, perInch: number): number =>
      Math.floor((units * perInch) / this.#unitsPerInch + 1e-9);
    this._size = [pixels(this.#extent[0], x), pixels(this.#extent[1], y)];
    Object.assign(this.info, { dpi });
  }
}

export const wmf: Format = {
  id: "WMF",
  extensions: [".wmf", ".emf"],
  signature: /^(\xd7\xcd\xc6\x9a\0\0|\x01\0\0\0)/,
  header: /^(\xd7|.{40} EMF)/s,
  writes: { modes: [] },
  load: () => ({ open: WmfStubImageFile, save: WmfImagePlugin._save }),
};

/** The WMF format, which a handler from the application loads and saves. */
export const WmfImagePlugin = Object.assign(stubModule("WMF"), { WmfStubImageFile });

export declare namespace WmfImagePlugin {
  type WmfStubImageFile = InstanceType<typeof WmfImagePlugin.WmfStubImageFile>;
}
