import assert from "node:assert/strict";
import { Image, ImageDraw, type Mode, type PngSaveOptions } from "pillow-ts";
import type { Inputs } from "../inputs.ts";
import type { Row } from "../row.ts";

interface Picture {
  make: (inputs: Inputs) => Image;
  /** Statements that leave the same picture in `im`. */
  python: string;
}

const photo = (mode: Mode): Picture => ({
  make: (inputs) => inputs.photo(mode),
  python: `im = photo('${mode}')`,
});

/** Overlapping shapes in plain colours. */
const graphics = (mode: Mode): Picture => ({
  make() {
    const im = Image.new("RGB", [2400, 1600], "white");
    const draw = ImageDraw.Draw(im);
    for (let i = 0; i < 300; i++) {
      const [x, y] = [(i * 7919) % 2300, (i * 4057) % 1500];
      const fill = [51 * (i % 6), 51 * (i % 5), 85 * (i % 4)];
      draw[(["rectangle", "ellipse", "line"] as const)[i % 3]]([x, y, x + 20 + i, y + 320 - i], { fill });
    }
    return im.convert(mode);
  },
  python: `im = Image.new('RGB', (2400, 1600), 'white'); draw = ImageDraw.Draw(im)
for i in range(300):
    x, y = i * 7919 % 2300, i * 4057 % 1500
    (draw.rectangle, draw.ellipse, draw.line)[i % 3]((x, y, x + 20 + i, y + 320 - i), fill=(51 * (i % 6), 51 * (i % 5), 85 * (i % 4)))
im = im.convert('${mode}')`,
});

function decoded(file: Uint8Array): Image {
  const im = Image.open(file);
  im.load();
  return im;
}

function read(name: string, { make, python }: Picture): Row {
  return {
    name: `PNG read, ${name}`,
    ours(inputs) {
      const file = make(inputs).toBuffer("PNG", { compress_level: 6 });
      return () => decoded(file);
    },
    pillow: `${python}\ndata = encode(im, 'PNG')\ndecode(data)`,
  };
}

/** zlib at Pillow's level stands for Pillow in the check. The table gives the ratio to Pillow's own file. */
function write(name: string, { make, python }: Picture, level?: number): Row {
  const options: PngSaveOptions = { compress_level: level };
  return {
    name,
    target: level === undefined ? 3 : 1,
    ours(inputs) {
      const im = make(inputs);
      return () => im.toBuffer("PNG", options);
    },
    pillow: `${python}\nencode(im, 'PNG', compress_level=${level ?? -1})`,
    check(file: Uint8Array, inputs) {
      const im = make(inputs);
      assert.ok(Buffer.from(decoded(file).tobytes()).equals(im.tobytes()), "the pixels changed");
      const usual = im.toBuffer("PNG", { compress_level: level ?? 6 }).length;
      assert.ok(file.length <= 1.05 * usual, `${file.length} bytes, where zlib makes ${usual}`);
    },
  };
}

function withPeers(name: string, picture: Picture): Row {
  return {
    ...write(name, picture),
    sharp(sharp, inputs) {
      const im = picture.make(inputs);
      const [data, raw] = [im.tobytes(), { width: im.width, height: im.height, channels: 3 } as const];
      return () => sharp(data, { raw }).png({ adaptiveFiltering: true }).toBuffer();
    },
    async jimp(Jimp, inputs) {
      const im = await Jimp.fromBuffer(Buffer.from(picture.make(inputs).toBuffer("PNG")));
      return () => im.getBuffer("image/png");
    },
  };
}

const icon: Picture = {
  make: (inputs) => inputs.photo().crop([900, 900, 964, 964]),
  python: "im = photo().crop((900, 900, 964, 964))",
};

export const rows: Row[] = [
  {
    name: "PNG read",
    target: 2,
    ours(inputs) {
      const file = inputs.file("png");
      return () => decoded(file);
    },
    pillow: "data = file('png')\ndecode(data)",
    sharp(sharp, inputs) {
      const file = inputs.file("png");
      return () => sharp(file).raw().toBuffer();
    },
    jimp(Jimp, inputs) {
      const file = inputs.file("png");
      return () => Jimp.fromBuffer(file);
    },
  },
  read("L", photo("L")),
  read("RGBA", photo("RGBA")),
  read("graphics", graphics("RGB")),
  read("64×64", icon),
  withPeers("PNG write", photo("RGB")),
  withPeers("PNG write, graphics", graphics("RGB")),
  write("PNG write, graphics in P", graphics("P")),
  write("PNG write, L", photo("L")),
  write("PNG write, RGBA", photo("RGBA")),
  { ...write("PNG write, 64×64", icon), target: 1 },
  write("PNG write, compress_level 1", photo("RGB"), 1),
];
