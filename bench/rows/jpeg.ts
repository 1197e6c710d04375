import { Image, type JpegSaveOptions, type Mode } from "pillow-ts";
import type { Row } from "../row.ts";

function decode(file: Uint8Array): Image {
  const im = Image.open(file);
  im.load();
  return im;
}

/** `options` again as Python's keyword arguments. */
function keywords(options: JpegSaveOptions): string {
  return Object.entries(options)
    .map(([name, value]) => `, ${name}=${value === true ? "True" : String(value)}`)
    .join("");
}

function readRow(name: string, mode: Mode, options: JpegSaveOptions): Row {
  return {
    name: `JPEG read, ${name}`,
    target: 0.5,
    ours(inputs) {
      const file = inputs.photo(mode).toBuffer("JPEG", options);
      return () => decode(file);
    },
    pillow: `data = encode(photo('${mode}'), 'JPEG'${keywords(options)})\ndecode(data)`,
  };
}

function writeRow(name: string, mode: Mode, options: JpegSaveOptions): Row {
  return {
    name,
    target: 0.5,
    ours(inputs) {
      const im = inputs.photo(mode);
      return () => im.toBuffer("JPEG", options);
    },
    pillow: `im = photo('${mode}')\nencode(im, 'JPEG'${keywords(options)})`,
  };
}

export const rows: Row[] = [
  {
    name: "JPEG read",
    target: 0.5,
    ours(inputs) {
      const file = inputs.file("jpg");
      return () => decode(file);
    },
    pillow: "data = file('jpg')\ndecode(data)",
    sharp(sharp, inputs) {
      const file = inputs.file("jpg");
      return () => sharp(file).raw().toBuffer();
    },
    jimp(Jimp, inputs) {
      const file = inputs.file("jpg");
      return () => Jimp.fromBuffer(file);
    },
  },
  readRow("L", "L", {}),
  readRow("quality 95 at 4:4:4", "RGB", { quality: 95, subsampling: 0 }),
  readRow("progressive", "RGB", { progressive: true }),
  {
    ...writeRow("JPEG write", "RGB", {}),
    sharp(sharp, inputs) {
      const im = inputs.photo();
      const [data, raw] = [im.tobytes(), { width: im.width, height: im.height, channels: 3 } as const];
      return () => sharp(data, { raw }).jpeg({ quality: 75, optimiseCoding: false }).toBuffer();
    },
    async jimp(Jimp, inputs) {
      const im = await Jimp.fromBuffer(inputs.file("jpg"));
      return () => im.getBuffer("image/jpeg", { quality: 75 });
    },
  },
  writeRow("JPEG write, L", "L", {}),
  writeRow("JPEG write, quality 95 at 4:4:4", "RGB", { quality: 95, subsampling: 0 }),
  writeRow("JPEG write, optimized", "RGB", { optimize: true }),
  writeRow("JPEG write, progressive", "RGB", { progressive: true }),
  {
    name: "JPEG to a 400 px JPEG thumbnail",
    target: 0.7,
    ours(inputs) {
      const file = inputs.file("jpg");
      return () => {
        const im = Image.open(file);
        im.thumbnail([400, 400]);
        return im.toBuffer("JPEG");
      };
    },
    pillow: [
      "data = file('jpg')",
      "def thumbnail(im): im.thumbnail((400, 400)); return im",
      "encode(thumbnail(Image.open(io.BytesIO(data))), 'JPEG')",
    ].join("\n"),
    sharp(sharp, inputs) {
      const file = inputs.file("jpg");
      return () => sharp(file).resize(400, 400, { fit: "inside" }).jpeg({ quality: 75 }).toBuffer();
    },
    jimp(Jimp, inputs) {
      const file = inputs.file("jpg");
      return async () =>
        (await Jimp.fromBuffer(file)).scaleToFit({ w: 400, h: 400 }).getBuffer("image/jpeg", { quality: 75 });
    },
  },
];
