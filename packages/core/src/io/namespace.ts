import { type BinaryReader, concatBytes, OSError } from "@pillow-ts/platform";
import { settings } from "../settings.ts";
import * as codec from "./codec.ts";
import * as imageFile from "./image-file.ts";
import * as parser from "./parser.ts";
import * as stub from "./stub-image-file.ts";
import * as tiles from "./tiles.ts";

/** Reads exactly `size` bytes, in blocks, so that a damaged length allocates no more than the file has. */
function safeRead(fp: BinaryReader, size: number, what = "the file"): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let left = size; left > 0;) {
    const part = fp.read(Math.min(left, Math.max(1, ImageFile.SAFEBLOCK)));
    if (part.length === 0) throw new OSError(`${what} is truncated: ${left} of ${size} bytes are missing`);
    parts.push(part);
    left -= part.length;
  }
  return parts.length === 1 ? parts[0] : concatBytes(parts);
}

/** The classes and helpers from which formats are built, and the incremental `Parser`. */
export const ImageFile = {
  /** When true, a file that is cut short or damaged loads as far as it goes. False by default. */
  get LOAD_TRUNCATED_IMAGES(): boolean {
    return settings.loadTruncatedImages;
  },
  set LOAD_TRUNCATED_IMAGES(allow: boolean) {
    settings.loadTruncatedImages = allow;
  },
  /** How many bytes codecs are given, or asked for, at a time: 65,536. Changing it has no effect. */
  MAXBLOCK: codec.MAXBLOCK,
  /** The most bytes that `_safe_read` asks a file for at once. By default 1 MB. */
  SAFEBLOCK: 1 << 20,
  /** What each negative status of a codec means. */
  ERRORS: codec.ERRORS,
  ImageFile: imageFile.ImageFile,
  StubImageFile: stub.StubImageFile,
  StubHandler: stub.StubHandler,
  Parser: parser.Parser,
  PyCodec: codec.PyCodec,
  PyCodecState: codec.PyCodecState,
  PyDecoder: codec.PyDecoder,
  PyEncoder: codec.PyEncoder,
  _save: tiles.saveTiles,
  _safe_read: safeRead,
};

// Bundling the declarations would turn `type Parser = parser.Parser` into a circle, hence the detours.
export declare namespace ImageFile {
  type ImageFile = InstanceType<typeof ImageFile.ImageFile>;
  type StubImageFile = InstanceType<typeof ImageFile.StubImageFile>;
  type StubHandler = InstanceType<typeof ImageFile.StubHandler>;
  type Parser = InstanceType<typeof ImageFile.Parser>;
  type PyDecoder = InstanceType<typeof ImageFile.PyDecoder>;
  type PyEncoder = InstanceType<typeof ImageFile.PyEncoder>;
  type Tile = ImageFile["tile"][number];
}
