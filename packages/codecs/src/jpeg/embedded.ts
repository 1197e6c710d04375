import { chargePixels, concatBytes } from "@pillow-ts/core/plugin";
import { Image, type Mode } from "@pillow-ts/core/public";
import { Input } from "./decode/input.ts";
import { damaged } from "./decode/segments.ts";
import { decodeStream } from "./decode/stream.ts";

export interface EmbeddedJpegOptions {
  /** A stream of the tables that the data leaves out, such as TIFF's JPEGTables. */
  tables?: Uint8Array | null;
  /** `"YCbCr"` is converted to RGB. By default, samples are left as they are, whatever the stream says. */
  colorSpace?: "YCbCr" | "raw";
  /** The most to keep, such as the size of a tile. A larger picture is cropped. */
  maxSize?: readonly [width: number, height: number];
  /** Repeats subsampled components, where by default they are interpolated. */
  repeatsChroma?: boolean;
  /** Is called if the stream ends before the picture does. */
  onCutShort?: () => void;
}

const MODES: readonly Mode[] = ["L", "LA", "RGB", "CMYK"];

/**
 * Decodes a JPEG stream inside another format into an L, LA, RGB or CMYK image, by its number of components.
 * What is missing from a scan that is cut short comes out grey.
 */
export function decodeEmbeddedJpeg(data: Uint8Array, options: EmbeddedJpegOptions = {}): Image {
  const { tables, colorSpace = "raw", maxSize = [Infinity, Infinity], repeatsChroma } = options;
  const input = new Input();
  let image: Image | undefined;
  input.offer(tables ? concatBytes([tables, data]) : data, true);
  const { value: isWhole } = decodeStream(input, {
    wantsPartial: () => true,
    targetFor(frame) {
      chargePixels(frame.width * frame.height, "the JPEG stream");
      const [width, height] = [Math.min(frame.width, maxSize[0]), Math.min(frame.height, maxSize[1])];
      image = Image.new(MODES[frame.components.length - 1], [width, height]);
      return { pixels: image.im, left: 0, top: 0, width, height, reduction: 1, colorSpace, repeatsChroma };
    },
  }).next();
  if (!image) throw damaged("the stream ends before its first scan");
  if (!isWhole) options.onCutShort?.();
  return image;
}
