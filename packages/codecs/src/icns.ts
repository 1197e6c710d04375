// Apple's icon families: a list of elements, each with a type of four letters that stands for a size. New ones hold a
// PNG or a JPEG 2000. Old ones hold run-length coded planes, and have their alpha in another element.

import {
  type Args,
  bind,
  checkNumbers,
  concatBytes,
  decodeLatin1,
  encodeLatin1,
  equalBytes,
  hasSignature,
  readAt,
  show,
  viewOf,
} from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type BinaryWriter,
  type Format,
  Image,
  OSError,
  type PixelAccess,
  type Size,
  ValueError,
} from "@pillow-ts/core/public";
import { jpeg2000 } from "./jpeg2000/index.ts";
import { png } from "./png/index.ts";
import {
  appendedImages,
  ContainerImageFile,
  decodersOf,
  encodeEmbedded,
  openEmbedded,
  type Pending,
  pending,
} from "./shared/embedded.ts";
import { bigEndian, checkSides } from "./shared/fields.ts";
import { planesOf } from "./shared/planes.ts";
import { RunExpander, Runs } from "./shared/run-length.ts";

/** Options for ICNS. */
export interface IcnsSaveOptions {
  /**
   * Pictures that stand in for the scaled image at their own size: squares of 32, 64, 128, 256, 512 or 1024. By
   * default none.
   */
  append_images?: Iterable<Image>;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    ICNS: IcnsSaveOptions;
  }
}

/** A size in points, and the pixels to a point. */
type IconSize = [width: number, height: number, scale: number];
type Slot = readonly [points: number, scale: number, types: readonly string[], mask?: string];

/** From the best on. Of two types, the first is preferred. */
const SLOTS: readonly Slot[] = [
  [512, 2, ["ic10"]],
  [512, 1, ["ic09"]],
  [256, 2, ["ic14"]],
  [256, 1, ["ic08"]],
  [128, 2, ["ic13"]],
  [128, 1, ["ic07", "it32"], "t8mk"],
  [64, 1, ["icp6"]],
  [48, 1, ["ih32"], "h8mk"],
  [32, 2, ["ic12"]],
  [32, 1, ["icp5", "il32"], "l8mk"],
  [16, 2, ["ic11"]],
  [16, 1, ["icp4", "is32"], "s8mk"],
];
const HEADER_BYTES = 8;
const MAX_ELEMENTS = 1024;

function decodePlanes(data: Uint8Array, side: number, mask?: Uint8Array): Image {
  const size = [side, side] as const;
  const samples = new Uint8Array(3 * side * side);
  const isPlain = data.length === samples.length;
  const filled = isPlain ? data.length : new RunExpander(Runs.ICNS).fill(data, samples)[1];
  if (filled < samples.length || (mask && mask.length < side * side))
    throw new OSError(`the ICNS is damaged: its picture of ${side} pixels ends early`);
  const toBand = (plane: Uint8Array): Image => Image.frombytes("L", size, plane);
  const im = isPlain
    ? Image.frombytes("RGB", size, data)
    : Image.merge("RGB", planesOf(samples, 3).map(toBand));
  if (mask) im.putalpha(toBand(mask));
  return im;
}

/** The pictures in an ICNS file. */
class IcnsFile {
  readonly #fp: BinaryReader;
  readonly #elements = new Map<string, [offset: number, length: number]>();

  constructor(fobj: BinaryReader) {
    this.#fp = fobj;
    const start = fobj.tell();
    const header = fobj.read(HEADER_BYTES);
    if (!hasSignature(header, "icns")) throw new SyntaxError("the file does not start like ICNS");
    const end = start + viewOf(header).getUint32(4);
    for (let at = start + HEADER_BYTES, count = 0; at < end; count++) {
      if (count === MAX_ELEMENTS)
        throw new OSError(`the ICNS file exceeds the limit of ${MAX_ELEMENTS} elements`);
      const element = readAt(fobj, at, HEADER_BYTES);
      const length = viewOf(element).getUint32(4);
      if (length < HEADER_BYTES) throw new SyntaxError(`the element at byte ${at} claims ${length} bytes`);
      this.#elements.set(decodeLatin1(element.subarray(0, 4)), [at + HEADER_BYTES, length - HEADER_BYTES]);
      at += length;
    }
  }

  /** The sizes that it has, the best first. */
  itersizes(): IconSize[] {
    return this.#slots().map(([points, scale]) => [points, points, scale]);
  }

  /** The largest size. */
  bestsize(): IconSize {
    const best = this.itersizes().at(0);
    if (!best) throw new SyntaxError("it has no picture in full colour");
    return best;
  }

  /** The picture of a size, whose scale is 1 unless it is given. By default, the largest. */
  getimage(size: Size | Readonly<IconSize> | null = null): Image {
    return this.openSize(size ?? this.bestsize()).decode();
  }

  /** @internal */
  openSize([width, height, scale = 1]: readonly number[]): Pending {
    const slot = this.#slots().find((known) => known[0] === width && width === height && known[1] === scale);
    if (!slot) {
      const sizes = show(this.itersizes());
      throw new ValueError(
        `the icon has no picture of ${show([width, height])} at scale ${show(scale)}; it has ${sizes}`,
      );
    }
    const [, , types, maskType] = slot;
    const type = types.find((name) => this.#elements.has(name)) ?? "";
    const data = this.#read(type);
    if (hasSignature(data, "\x89PNG")) return pending(openEmbedded(png, data, "ICNS"));
    if (hasSignature(data, "jP  ", 4) || hasSignature(data, "\xffO\xffQ")) {
      const picture = openEmbedded(jpeg2000, data, "ICNS");
      return { mode: "RGBA", size: picture.size, decode: () => picture.convert("RGBA") };
    }
    if (!maskType)
      throw new OSError(`the ICNS is damaged: its element ${type} is neither a PNG nor a JPEG 2000`);
    const mask = this.#elements.has(maskType) ? this.#read(maskType) : undefined;
    // The largest of the old types starts with four zeros.
    return pending(decodePlanes(data.subarray(type === "it32" ? 4 : 0), width, mask));
  }

  #slots(): Slot[] {
    return SLOTS.filter(([, , types]) => types.some((type) => this.#elements.has(type)));
  }

  #read(type: string): Uint8Array {
    const [offset, length] = this.#elements.get(type) ?? [0, 0];
    return readAt(this.#fp, offset, length);
  }
}

interface LoadOptions {
  /** 2 for the picture that has twice as many pixels each way as `size` says. By default the scale stays as it is. */
  scale?: number | null;
}

/** A macOS icon. It opens at its largest size. */
class IcnsImageFile extends ContainerImageFile {
  override format = "ICNS";
  override format_description = "Mac OS icns resource";
  /** All of its pictures. */
  declare icns: IcnsFile;
  /** The one of `info.sizes` that is chosen. */
  declare best_size: IconSize;

  override _open(): void {
    this.icns = new IcnsFile(this.fp);
    this.info.sizes = this.icns.itersizes();
    this.#choose(this.icns.bestsize());
  }

  /** Assign a size in pixels to get that picture, or one in points and then `load` with a scale. */
  override get size(): [width: number, height: number] {
    return super.size;
  }

  override set size(size: Size) {
    const [width, height] = checkNumbers(size, 2, "size");
    const sizes = this.icns.itersizes();
    const found =
      sizes.find(([points, , scale]) => points * scale === width) ??
      sizes.find(([points]) => points === width);
    if (!found || width !== height)
      throw new ValueError(`the icon has no picture of size ${show(size)}; it has ${show(sizes)}`);
    this.#choose(found);
    this._size = [width, height];
  }

  override load(...args: Args<LoadOptions, ["scale"]>): PixelAccess {
    const { scale } = bind<LoadOptions>({ name: "load", positional: ["scale"] }, args);
    if (scale != null) this.#choose([this.width, this.height, scale]);
    return super.load();
  }

  #choose(size: IconSize): void {
    this.present(this.icns.openSize(size));
    this.best_size = size;
  }
}

const headerOf = (type: string, length: number): Uint8Array =>
  concatBytes([encodeLatin1(type), bigEndian(4, HEADER_BYTES + length)]);

function save(im: Image, fp: BinaryWriter): void {
  checkSides(im, "ICNS");
  const given = appendedImages(im);
  const files = new Map<number, Uint8Array>();
  const slots = SLOTS.filter(([, , [type]]) => /^ic\d/.test(type)).sort((a, b) =>
    a[2][0] < b[2][0] ? -1 : 1,
  );
  const elements = slots.map(([points, scale, [type]]) => {
    const size = [points * scale, points * scale] as const;
    const file =
      files.get(size[0]) ??
      encodeEmbedded(png, given.find((other) => equalBytes(other.size, size)) ?? im.resize(size));
    files.set(size[0], file);
    return [headerOf(type, file.length), file];
  });
  const contents = concatBytes(elements.map(([header]) => header));
  const body = concatBytes([headerOf("TOC ", contents.length), contents, ...elements.flat()]);
  fp.write(headerOf("icns", body.length));
  fp.write(body);
}

export const icns: Format = {
  id: "ICNS",
  extensions: [".icns"],
  mime: "image/icns",
  signature: /^icns/,
  writes: { modes: ["1", "L", "LA", "P", "RGB", "RGBA"] },
  load: () => ({ open: IcnsImageFile, save, decoders: decodersOf(png, jpeg2000) }),
};

/** The ICNS format. */
export const IcnsImagePlugin = { IcnsFile, IcnsImageFile };

export declare namespace IcnsImagePlugin {
  type IcnsFile = InstanceType<typeof IcnsImagePlugin.IcnsFile>;
  type IcnsImageFile = InstanceType<typeof IcnsImagePlugin.IcnsImageFile>;
}
