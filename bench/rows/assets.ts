import { deepStrictEqual, ok } from "node:assert";
import { Image, ImageChops, ImageStat, type Mode } from "pillow-ts";
import type { Inputs } from "../inputs.ts";
import type { Row } from "../row.ts";

function load(file: Uint8Array): Image {
  const im = Image.open(file);
  im.load();
  return im;
}

/** Pillow codes QOI in Python, so that format gets a small picture. */
function readAndWrite(name: string, mode: Mode, options: Record<string, string> = {}): Row[] {
  const [format] = name.split(" ");
  const picture = (inputs: Inputs): Image =>
    format === "QOI" ? inputs.photo(mode).reduce(8) : inputs.photo(mode);
  const prepare = `im = photo('${mode}')${format === "QOI" ? ".reduce(8)" : ""}`;
  const encode = `encode(im, '${format}', **${JSON.stringify(options)})`;
  return [
    {
      name: `${name} read ${mode}`,
      ours(inputs) {
        const file = picture(inputs).toBuffer(format, options);
        return () => load(file);
      },
      pillow: `${prepare}; data = ${encode}\ndecode(data)`,
      check: (im: Image, inputs) => deepStrictEqual(im.tobytes(), picture(inputs).tobytes()),
    },
    {
      name: `${name} write ${mode}`,
      ours(inputs) {
        const im = picture(inputs);
        return () => im.toBuffer(format, options);
      },
      pillow: `${prepare}\n${encode}`,
      check: (file: Uint8Array, inputs) => deepStrictEqual(load(file).tobytes(), picture(inputs).tobytes()),
    },
  ];
}

/** Any bytes are valid blocks, so both sides decode the photo's own. */
function readBlocks(kind: number, name: string, mode: Mode): Row {
  return {
    name: `DDS read ${name}`,
    ours(inputs) {
      const im = inputs.photo();
      const data = im.tobytes();
      return () => Image.frombytes(mode, im.size, data, "bcn", kind, name);
    },
    pillow: `im = photo(); data = im.tobytes()\nImage.frombytes('${mode}', im.size, data, 'bcn', ${kind}, '${name}')`,
  };
}

function writeBlocks(pixel_format: "DXT1" | "DXT5", mode: Mode): Row {
  return {
    name: `DDS write ${pixel_format}`,
    ours(inputs) {
      const im = inputs.photo(mode);
      return () => im.toBuffer("DDS", { pixel_format });
    },
    pillow: `im = photo('${mode}')\nencode(im, 'DDS', pixel_format='${pixel_format}')`,
    check(file: Uint8Array, inputs) {
      const errors = new ImageStat.Stat(ImageChops.difference(load(file).convert(mode), inputs.photo(mode)))
        .mean;
      ok(Math.max(...errors) < 5, `the mean errors are ${errors.join(", ")}`);
    },
  };
}

/** 1024 × 1024 pixels of 8-bit RGB, three empty sections, and the number of PackBits. */
const PSD_HEADER = `3842505300010000000000000003000004000000040000080003${"0".repeat(24)}0001`;

/** A PSD of the photo's three planes, each row in literal packets of 128 bytes. */
const readPsd: Row = {
  name: "PSD read RGB",
  ours(inputs) {
    const im = inputs.photo().crop([0, 0, 1024, 1024]);
    const samples = Buffer.concat(im.split().map((band) => band.tobytes()));
    const packets = Array.from({ length: samples.length / 128 }, (_, i) => [
      Buffer.of(127),
      samples.subarray(128 * i, 128 * (i + 1)),
    ]);
    const file = Buffer.concat([Buffer.from(PSD_HEADER + "0408".repeat(3072), "hex"), ...packets.flat()]);
    return () => load(file);
  },
  pillow:
    "s = b''.join(band.tobytes() for band in photo().crop((0, 0, 1024, 1024)).split()); " +
    `data = bytes.fromhex('${PSD_HEADER}' + '0408' * 3072) + b''.join([b'\\x7f' + part for part in map(s.__getitem__, map(slice, range(0, len(s), 128), range(128, len(s) + 1, 128)))])\ndecode(data)`,
};

export const rows: Row[] = [
  ...readAndWrite("TGA raw", "RGB"),
  ...readAndWrite("TGA RLE", "RGBA", { compression: "tga_rle" }),
  ...readAndWrite("PCX", "RGB"),
  ...readAndWrite("QOI", "RGBA"),
  readPsd,
  readBlocks(1, "DXT1", "RGBA"),
  readBlocks(3, "DXT5", "RGBA"),
  readBlocks(6, "BC6H", "RGB"),
  readBlocks(7, "BC7", "RGBA"),
  writeBlocks("DXT1", "RGB"),
  writeBlocks("DXT5", "RGBA"),
];
