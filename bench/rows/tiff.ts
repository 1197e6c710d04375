import { deepStrictEqual } from "node:assert";
import { Image, type Mode, type TiffCompression } from "pillow-ts";
import type { Inputs } from "../inputs.ts";
import type { Row } from "../row.ts";

function load(file: Uint8Array): Image {
  const im = Image.open(file);
  im.load();
  return im;
}

function readAndWrite(name: string, mode: Mode, compression: TiffCompression, predictor = 1): Row[] {
  // A threshold gives the long runs of a scan, where dithering would give noise.
  const picture = (inputs: Inputs): Image =>
    mode === "1" ? inputs.photo("L").convert("1", { dither: Image.Dither.NONE }) : inputs.photo(mode);
  const prepare = mode === "1" ? "im = photo('L').convert('1', dither=0)" : `im = photo('${mode}')`;
  const encode = (im: Image): Uint8Array =>
    im.toBuffer("TIFF", { compression, tiffinfo: { 317: predictor } });
  const pythonEncode = `encode(im, 'TIFF', compression='${compression}', tiffinfo=${predictor > 1 ? `{317: ${predictor}}` : "{}"})`;
  return [
    {
      name: `TIFF read ${name} ${mode}`,
      ours(inputs) {
        const file = encode(picture(inputs));
        return () => load(file);
      },
      pillow: `${prepare}; data = ${pythonEncode}\ndecode(data)`,
      sharp(sharp, inputs) {
        const file = encode(picture(inputs));
        return () => sharp(file).raw().toBuffer();
      },
    },
    {
      name: `TIFF write ${name} ${mode}`,
      ours(inputs) {
        const im = picture(inputs);
        return () => encode(im);
      },
      pillow: `${prepare}\n${pythonEncode}`,
      check: (file: Uint8Array, inputs) => deepStrictEqual(load(file).tobytes(), picture(inputs).tobytes()),
    },
  ];
}

export const rows: Row[] = [
  ...readAndWrite("raw", "RGB", "raw"),
  ...readAndWrite("PackBits", "RGB", "packbits"),
  ...readAndWrite("LZW", "RGB", "tiff_lzw"),
  ...readAndWrite("LZW predicted", "L", "tiff_lzw", 2),
  ...readAndWrite("Deflate predicted", "RGBA", "tiff_adobe_deflate", 2),
  ...readAndWrite("Group 4", "1", "group4"),
];
