import {
  BytesIO,
  FileNotFoundError,
  GimpGradientFile,
  GimpPaletteFile,
  Image,
  ImageColor,
  ImageDraw,
  ImageMode,
  ImageOps,
  ImagePalette,
  ImageShow,
  type JpegImagePlugin,
  OSError,
  PaletteFile,
  TiffImagePlugin,
  UnidentifiedImageError,
  ValueError,
} from "pillow-ts";
import { afterEach, describe, expect, test, vi } from "vitest";
import { noisy } from "./scratch.ts";

const bytesOf = (text: string) => new TextEncoder().encode(text);

function watchWarnings(): () => string[] {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  return () => spy.mock.calls.map(([message]) => String(message));
}

afterEach(() => {
  vi.restoreAllMocks();
  Image.WARN_POSSIBLE_FORMATS = false;
});

describe("colours", () => {
  test("a boolean counts as 1 or 0 wherever a colour is painted", () => {
    const im = Image.new("L", [4, 1], true);
    im.putpixel([0, 0], false);
    im.paste(false, [1, 0, 2, 1]);
    ImageDraw.Draw(im).point([2, 0], false);
    expect(ImageOps.expand(im, [1, 0, 0, 0], true).getdata()).toEqual([1, 0, 0, 0, 1]);
    expect(Image.new("P", [1, 1], true).getpixel([0, 0])).toBe(1);
  });

  test.each([
    ["Transparent", [0, 0, 0, 0]],
    ["rgba(255, 0, 0, 0.5)", [255, 0, 0, 128]],
    ["rgba(255,0,0,.2)", [255, 0, 0, 51]],
    ["rgba(255,0,0,1.0)", [255, 0, 0, 255]],
    ["rgba(255,0,0,1%)", [255, 0, 0, 3]],
    ["rgba(255,0,0,100%)", [255, 0, 0, 255]],
    ["rgba(255,0,0,50)", [255, 0, 0, 50]],
    ["hsla(120, 100%, 50%, 1)", [0, 255, 0, 255]],
    ["hsla(120, 100%, 50%, 12.5%)", [0, 255, 0, 32]],
  ])("%s", (text, expected) => expect(ImageColor.getrgb(text)).toEqual(expected));

  test.each(["1.5", "127.5", "101%", "-0.5", ".", "%", ""])("an alpha of '%s' is refused", (alpha) => {
    expect(() => ImageColor.getrgb(`rgba(0,0,0,${alpha})`)).toThrow(ValueError);
  });

  test("a whole alpha of 1 stays 1 of 255, and warns", () => {
    const warnings = watchWarnings();
    expect(ImageColor.getrgb("rgba(255,0,0,1)")).toEqual([255, 0, 0, 1]);
    ImageColor.getrgb("rgba(255,0,0,2)");
    expect(warnings()).toEqual([expect.stringContaining("write 1.0 for opaque")]);
  });

  test("a transparent colour that finds no room in the palette warns", () => {
    const [warnings, im] = [watchWarnings(), noisy("RGB", 64, 64)];
    im.info.transparency = [1, 2, 3];
    expect(im.convert("P", { palette: Image.Palette.ADAPTIVE }).info).toEqual({});
    expect(warnings()).toEqual([expect.stringContaining("[1, 2, 3] is lost")]);
  });
});

describe("readonly", () => {
  test("once set, it stops pixel access, and other changes go to a copy", () => {
    const im = Image.new("L", [1, 1], 5);
    const before = im.im;
    im.readonly = true;
    expect(() => im.load().set(0, 0, 9)).toThrow(ValueError);
    im.putpixel([0, 0], 9);
    expect([im.readonly, im.getpixel([0, 0]), before.row(0)[0]]).toEqual([false, 9, 5]);
  });

  test.each([1, -1])("once cleared, drawing reaches a shared buffer, of orientation %i", (orientation) => {
    const data = new Uint8Array(4 * 9 * 8);
    const shared = Image.frombuffer("RGBA", [9, 8], data, "raw", "RGBA", 0, orientation);
    const own = Image.new("RGBA", [9, 8]);
    shared.readonly = false;
    for (const im of [shared, own]) {
      im.paste("navy", [0, 0, 9, 2]);
      im.paste(Image.new("RGBA", [9, 2], "red"), [0, 5]);
      im.alpha_composite(Image.new("RGBA", [9, 8], "#fff4"));
      ImageDraw.Draw(im).line([0, 0, 7, 6], "lime");
      ImageDraw.Draw(im).ellipse([1, 1, 5, 6], { outline: "gold", antialias: true });
    }
    expect(data).toEqual(own.tobytes("raw", "RGBA", 0, orientation));
    expect(shared.toTransferable()[1]).not.toContain(data.buffer);
  });

  test("a file is readonly until it is loaded", () => {
    const im = Image.open(Image.new("L", [1, 1]).toBuffer("PNG"));
    expect(im.readonly).toBe(true);
    im.load().set(0, 0, 1);
    expect(im.readonly).toBe(false);
  });
});

test("putdata takes the `im` of another image, of any shape", () => {
  const [source, target] = [noisy("RGB", 3, 2), Image.new("RGB", [2, 3])];
  target.putdata(source.im);
  expect(target.tobytes()).toEqual(source.tobytes());
});

test("equals compares class, mode, size, info, palette and pixels", () => {
  const make = () => {
    const im = Image.new("P", [2, 1], [1, 2, 3]);
    Object.assign(im.info, { dpi: [new TiffImagePlugin.IFDRational(144, 2), 72], exif: Uint8Array.of(1) });
    return im;
  };
  const changes: ((im: Image) => unknown)[] = [
    () => {},
    (im) => (im.info.dpi = [72, 72]),
    (im) => (im.info.exif = Uint8Array.of(2)),
    (im) => (im.info.loop = 0),
    (im) => im.putpalette([3, 2, 1]),
    (im) => im.putpixel([1, 0], 1),
  ];
  const verdicts = changes.map((change) => {
    const other = make();
    change(other);
    return make().equals(other);
  });
  expect(verdicts).toEqual([true, true, false, false, false, false]);
  expect(Image.new("L", [2, 1]).equals(Image.new("L", [1, 2]))).toBe(false);
  const file = Image.new("L", [1, 1]).toBuffer("PNG");
  const opened = Image.open(file);
  expect([Image.open(file), opened.copy(), null].map((other) => opened.equals(other))).toEqual([
    true,
    false,
    false,
  ]);
});

describe("habits from other libraries", () => {
  // These calls do not compile, which is no help in plain JavaScript.
  const loosely =
    (owner: object, name: string, ...args: unknown[]) =>
    () => {
      Reflect.apply(Reflect.get(owner, name) as () => void, owner, args);
    };
  const im = Image.new("RGB", [200, 200]);
  const draw = ImageDraw.Draw(im);

  test.each<[string, object, ...unknown[]]>([
    ["new", Image, "RGB", 100, 50],
    ["new", Image, "RGB", 100, 50, "red"],
    ["resize", im, 100, 50],
    ["resize", im, { width: 100, height: 50 }],
    ["thumbnail", im, 100, 50],
    ["crop", im, 0, 0, 10, 10],
    ["reduce", im, 2, 2],
    ["paste", im, im, 10, 10],
    ["paste", im, im, 0, 0],
    ["paste", im, im, 10, 10, im],
    ["alpha_composite", im, im, 10, 10],
    ["getpixel", im, 1, 2],
    ["putpixel", im, 1, 2, "red"],
    ["transform", im, 10, 10, Image.AFFINE],
    ["fit", ImageOps, im, 100, 50],
    ["contain", ImageOps, im, 100, 50],
    ["pad", ImageOps, im, 100, 50],
    ["line", draw, 0, 0, 10, 10],
    ["rectangle", draw, 0, 0, 10, 10],
    ["circle", draw, 10, 10, 5],
    ["text", draw, 10, 10, "hello"],
  ])("%s with loose numbers asks for an array", (name, owner, ...args) => {
    expect(loosely(owner, name, ...args)).toThrow(/array/);
  });

  test("new Image(…) points to Image.new, and leaves subclasses alone", () => {
    expect(() => Reflect.construct(Image, ["RGB", [1, 1]])).toThrow(/Image\.new\(mode, size\)/);
    expect(() => Reflect.construct(Image, [100, 50])).toThrow(TypeError);
    expect(Reflect.construct(class extends Image {}, ["mine"])).toBeInstanceOf(Image);
  });

  test("JSON.stringify gives the EXIF tags, with their directories", () => {
    const exif = new Image.Exif().set(274, 6).set(282, new TiffImagePlugin.IFDRational(145, 2));
    exif.get_ifd(0x8769).set(36864, bytesOf("0232"));
    const read = Image.open(im.toBuffer("JPEG", { exif })).getexif();
    expect(JSON.parse(JSON.stringify(read))).toEqual({
      274: 6,
      282: 72.5,
      34665: { 36864: [48, 50, 51, 50] },
    });
  });
});

describe("palettes", () => {
  test("getcolor takes its image by name", () => {
    expect(ImagePalette.wedge().getcolor([1, 2, 3], { image: Image.new("P", [1, 1], 255) })).toBe(254);
  });

  test("GimpPaletteFile keeps 256 colours, and frombytes all", () => {
    const file = bytesOf(`GIMP Palette\nName: many\n${"# note\n".repeat(300)}${"1 2 3 grey\n".repeat(300)}`);
    const { GimpPaletteFile: Gpl } = GimpPaletteFile;
    expect(new Gpl(new BytesIO(file)).getpalette()).toEqual([
      new Uint8Array(768).map((_, i) => 1 + (i % 3)),
      "RGB",
    ]);
    expect(Gpl.frombytes(file).palette).toHaveLength(900);
    expect(() => new Gpl(bytesOf("JASC-PAL\n"))).toThrow(SyntaxError);
    expect(() => new Gpl(bytesOf("GIMP Palette\n1 2\n"))).toThrow(ValueError);
    expect(() => ImagePalette.load(bytesOf("GIMP Palette\n1 2\n"))).toThrow(OSError);
  });

  test("GimpGradientFile gives any number of colours", () => {
    const file = new GimpGradientFile.GimpGradientFile(
      bytesOf("GIMP Gradient\n1\n0 0.25 1 0 0 0 1 1 0 0 1 0 0\n"),
    );
    const [bytes, rawmode] = file.getpalette(5);
    expect([rawmode, ...bytes.filter((_, i) => i % 4 === 0)]).toEqual(["RGBA", 0, 128, 170, 212, 255]);
    expect(() => file.getpalette(1)).toThrow(ValueError);
    expect(GimpGradientFile.curved(0.25, 0.25)).toBeCloseTo(0.5);
  });

  test("PaletteFile fills what is left out with greys", () => {
    const [bytes, rawmode] = new PaletteFile.PaletteFile(bytesOf("0 9\n2 4 5 6")).getpalette();
    expect([rawmode, ...bytes.subarray(0, 9)]).toEqual(["RGB", 9, 9, 9, 1, 1, 1, 4, 5, 6]);
  });
});

test("a named viewer has its program's command, and refuses a missing file", () => {
  const viewer = new ImageShow.DisplayViewer();
  expect(viewer.get_command("a b.png", { title: "@5%" })).toEqual(["display", "-title", "\\@5%%", "a b.png"]);
  expect(new ImageShow.EogViewer().get_command("a.png", { title: "x" })).toEqual(["eog", "-n", "a.png"]);
  expect(() => viewer.show_file("no-such.png")).toThrow(FileNotFoundError);
});

test("WARN_POSSIBLE_FORMATS tells why each reader gave up", () => {
  const warnings = watchWarnings();
  Image.WARN_POSSIBLE_FORMATS = true;
  expect(() => Image.open(bytesOf("GIF89a"))).toThrow(UnidentifiedImageError);
  expect(warnings()).toContainEqual(expect.stringContaining("the GIF reader gave up"));
});

test("a mode prints as its name, an empty one is no mode, and draft records its scale", () => {
  expect(["RGB", "I;16BS"].map((mode) => String(ImageMode.getmode(mode)))).toEqual(["RGB", "I;16BS"]);
  expect(Image.new("P", [1, 1]).convert("" as never).mode).toBe("RGB");
  const im = Image.open(Image.new("L", [64, 64]).toBuffer("JPEG")) as InstanceType<
    typeof JpegImagePlugin.JpegImageFile
  >;
  im.draft(null, [16, 16]);
  expect(im.decoderconfig).toEqual([4, 0]);
});
