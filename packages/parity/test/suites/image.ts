import type { Random } from "../../src/random.ts";
import { MODES, type Suite } from "../../src/record.ts";

// Pillow treats the two bytes of an I;16 pixel as two pixels in most of these operations.
const NARROW_OR_WIDE = MODES.filter((mode) => !mode.startsWith("I;16"));
const BYTE_MODES = NARROW_OR_WIDE.filter((mode) => mode !== "I" && mode !== "F");
const MASKS = ["1", "L", "L", "LA", "RGBA", "RGBa", "RGB"] as const;

const corner = (random: Random) => [random.int(-20, 40), random.int(-20, 40)] as const;

export const pasteImage: Suite = ({ picture }, random) => {
  const mode = random.pick(NARROW_OR_WIDE);
  const [im, size] = [picture(mode), random.size()];
  const plain = ["1", "L", "LA", "RGB", "RGBA"] as const;
  const source = picture(plain.includes(mode) ? random.pick(plain) : mode, size);
  im.paste(source, corner(random), random.chance(0.8) ? picture(random.pick(MASKS), size) : null);
  return im;
};

export const pasteColor: Suite = ({ picture, color }, random) => {
  const mode = random.pick(NARROW_OR_WIDE);
  const [im, size, [x, y]] = [picture(mode), random.size(), corner(random)];
  const mask = random.chance(0.8) ? picture(random.pick(MASKS), size) : null;
  im.paste(color(mode), [x, y, x + size[0], y + size[1]], mask);
  return im;
};

export const alphaComposite: Suite = ({ Image, picture }, random) => {
  const [mode, size] = [random.pick(["RGBA", "RGBA", "LA", "RGB"] as const), random.size()];
  const im = picture(mode, size);
  if (random.chance()) return Image.alpha_composite(im, picture(mode, size));
  im.alpha_composite(
    picture(mode, [40, 30]),
    corner(random),
    random.pick([
      [0, 0],
      [3, 5],
      [2, 1, 50, 9],
    ] as const),
  );
  return im;
};

export const alphaCompositeOnOpaque: Suite = ({ Image, picture }, random) => {
  const size = random.size();
  return Image.alpha_composite(picture("RGB", size).convert("RGBA"), picture("RGBA", size));
};

export const blend: Suite = ({ Image, picture }, random) => {
  const mode = random.pick(random.chance(0.8) ? (["L", "LA", "RGB", "RGBA", "CMYK"] as const) : MODES);
  const size = random.size();
  const alpha = random.pick([0, 1, 0.5, random.float(), random.float(-3, 4), random.float(-900, 900)]);
  return Image.blend(picture(mode, size), picture(mode, size), alpha);
};

export const bands: Suite = ({ Image, picture }, random) => {
  const mode = random.pick(BYTE_MODES.filter((name) => name !== "PA"));
  const im = picture(mode);
  return [im.split(), Image.merge(mode, im.split()), im.getchannel(random.pick([0, 0, 1, 2, "A", "L"]))];
};

export const putalpha: Suite = ({ picture }, random) => {
  const size = random.size();
  const im = picture(
    random.pick(random.chance(0.7) ? (["L", "LA", "P", "RGB", "RGBA"] as const) : NARROW_OR_WIDE),
    size,
  );
  im.putalpha(
    random.chance()
      ? random.int(-9, 300)
      : picture(random.pick(["L", "L", "L", "1", "1", "P"] as const), size),
  );
  return im;
};

export const point: Suite = ({ picture, both }, random) => {
  const mode = random.pick([...NARROW_OR_WIDE, "I;16"] as const);
  const [scale, offset] = [random.float(0, 1), random.int(0, 30) / 2];
  if (random.chance())
    return picture(mode).point(both((v: number) => v * scale + offset, `lambda v: v * ${scale} + ${offset}`));
  const to = mode === "L" ? random.pick([null, "1", "P", "I", "F"] as const) : null;
  const bandCount =
    { LA: 2, La: 2, PA: 2, RGB: 3, HSV: 3, LAB: 3, YCbCr: 3 }[mode] ?? (mode.length === 4 ? 4 : 1);
  return picture(mode).point(
    random.ints(256 * bandCount, -40, 600).map((v) => v / 2),
    to,
  );
};

export const statistics: Suite = ({ picture, sorted }, random) => {
  const mode = random.pick(NARROW_OR_WIDE);
  const size = random.size({ empty: false });
  const im = picture(mode, size);
  const mask = random.chance(0.3) ? picture(random.pick(["1", "L"] as const), size) : null;
  const extrema = random.maybe([random.int(-9, 50), random.int(40, 300)] as const);
  const colors = mode === "F" ? null : sorted(im.getcolors(random.pick([5, 256, 5000])));
  return [im.histogram({ mask, extrema }), im.entropy(), im.getextrema(), colors];
};

export const bounds: Suite = ({ Image, picture }, random) => {
  const mode = random.pick(NARROW_OR_WIDE);
  const im = Image.new(mode, random.size());
  for (let i = random.int(0, 3); i > 0; i--)
    im.paste(picture(mode, [3, 2]), [random.int(-2, 30), random.int(-2, 30)]);
  return [im.getbbox({ alpha_only: random.chance() }), im.getprojection()];
};

export const data: Suite = ({ picture, color }, random) => {
  const mode = random.pick(MODES);
  const im = picture(mode, [7, 5]);
  const values = Array.from({ length: random.int(0, 36) }, () => color(mode));
  im.putdata(values, ...random.pick([[], [random.float(-1, 2), random.float(-30, 90)]] as const));
  return [im, im.get_flattened_data()];
};

export const generated: Suite = ({ Image, picture }, random) => {
  const mode = random.pick(["1", "L", "I", "F", "RGB"] as const);
  const extent = [random.float(-3, 0), random.float(-2, 0), random.float(0, 2), random.float(0, 2)] as const;
  return random.pick([
    () => Image.linear_gradient(mode),
    () => Image.radial_gradient(mode),
    () => Image.effect_mandelbrot(random.size(), extent, random.int(1, 60)),
    () => picture("1", random.size({ empty: false })).tobitmap("sample"),
  ])();
};

export const bmpAndPpm: Suite = ({ picture, encode, decode }, random) => {
  const im = picture(
    random.pick(["1", "L", "P", "RGB", "RGBA", "I", "I;16", "F", "LA"] as const),
    random.size({ empty: false }),
  );
  const file = encode(im, random.pick(["BMP", "DIB", "PPM"]), {
    dpi: random.maybe([random.int(1, 600), 72.5]),
  });
  return [file, decode(file), decode(file).info];
};

export const ppmMaxval: Suite = ({ decode }, random) => {
  const [kind, maxval] = [
    random.pick([2, 3, 5, 6]),
    random.pick([1, 15, 255, 256, 65535, random.int(1, 65535)]),
  ];
  const samples = random.ints(3 * 5 * 4, 0, maxval);
  const body =
    kind < 4
      ? [...Buffer.from(samples.join(random.pick([" ", "\r\n", " #x\n"])))]
      : samples.flatMap((v) => (maxval > 255 ? [v >> 8, v] : v));
  return decode(Uint8Array.from([...Buffer.from(`P${kind}\n# made here\n5 4\n${maxval}\n`), ...body]));
};
