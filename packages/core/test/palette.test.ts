import { Image, ImagePalette, ImageShow, OSError } from "pillow-ts";
import { expect, test, vi } from "vitest";
import { host } from "../../platform/src/host/index.ts";
import { scratchFolder } from "./scratch.ts";

const GPL = "GIMP Palette\nName: Café\nColumns: 2\n#\n255   0   0\tRouge\n\n  0 128   7\tVert: foncé\n";

test.each([
  ["UTF-8", Buffer.from(GPL)],
  ["a byte-order mark and CRLF", Buffer.from(`\ufeff${GPL.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\ufeff${GPL}`, "utf16le")],
  ["Windows-1252", Buffer.from(GPL, "latin1")],
])("a GIMP palette loads from %s", (_, bytes) => {
  expect(ImagePalette.load(bytes)).toEqual([Uint8Array.of(255, 0, 0, 0, 128, 7), "RGB"]);
});

test("a GIMP gradient is sampled at 256 points, with either decimal mark", () => {
  const text =
    "GIMP Gradient\nName: Two\n2\n0 0.25 0.5 0 0 0 1 1 0 0 1 0 0\n0.5 0.6 1 1 0 0 1 1 1 1 0 1 0 0 0\n";
  for (const variant of [text, text.replaceAll(".", ",")]) {
    const [bytes, rawmode] = ImagePalette.load(Buffer.from(variant));
    const colors = [0, 51, 153, 255].map((i) => [...bytes.subarray(4 * i, 4 * i + 4)]);
    expect([rawmode, colors.slice(0, 2), colors[3]]).toEqual([
      "RGBA",
      [
        [0, 0, 0, 255],
        [102, 0, 0, 255],
      ],
      [255, 255, 255, 0],
    ]);
    expect(Math.abs(colors[2][1] - 127.5)).toBeLessThan(1);
  }
});

test("a bad palette file names the line", () => {
  const load = () => ImagePalette.load(Buffer.from("GIMP Palette\n1 2 3\n1 300 3\n"));
  expect(load).toThrow(OSError);
  expect(load).toThrow(/line 3 should be red, green and blue/);
});

test.each(["RGB", "RGBA"] as const)("a saved %s palette loads again", (mode) => {
  const [path, palette] = [scratchFolder()("a.lut"), ImagePalette.random(mode)];
  palette.save(path);
  expect(ImagePalette.load(path)).toEqual([palette.tobytes(), mode]);
});

test("a full palette gives up a colour that the image does not use", () => {
  const im = Image.new("P", [2, 1], 255);
  im.putpalette(ImagePalette.wedge());
  im.info.transparency = 254;
  im.putpixel([0, 0], [9, 8, 7]);
  expect([im.getdata(), im.convert("RGB").getpixel([0, 0])]).toEqual([
    [253, 255],
    [9, 8, 7],
  ]);
});

test("show hands the viewer a readable file, and its title as one plain argument", () => {
  const path = scratchFolder()("image.png");
  vi.spyOn(host, "temporaryPath").mockReturnValue(path);
  vi.spyOn(host, "system", "get").mockReturnValue("linux");
  const find = vi.spyOn(host, "findProgram").mockImplementation((name) => (name === "display" ? name : null));
  const launch = vi.spyOn(host, "launch").mockReturnValue(true);
  try {
    Image.new("CMYK", [2, 2]).show({ title: "@list; $(rm x) 100%f" });
    expect(launch).toHaveBeenCalledWith("display", ["-title", "\\@list; $(rm x) 100%%f", path]);
    expect(Image.open(path).getpixel([0, 0])).toEqual([255, 255, 255]);
    find.mockReturnValue(null);
    expect(ImageShow.show(Image.new("L", [1, 1]))).toBe(false);
  } finally {
    vi.restoreAllMocks();
  }
});
