import { Image, PngImagePlugin } from "pillow-ts";
import { expect, onTestFinished, test, vi } from "vitest";

const blank = Image.new("L", [1, 1]);
const open = (options: object) => Image.open(blank.toBuffer("PNG", options)) as PngImagePlugin.PngImageFile;

test("international text has its language and its translated key, and can be written again", () => {
  const pnginfo = new PngImagePlugin.PngInfo();
  pnginfo.add_text("Author", "Ann");
  pnginfo.add_itxt("Title", "Turm", "de", "Überschrift");
  pnginfo.add_itxt("Title", "塔", "ja", "題", true);
  const im = open({ pnginfo });
  expect(im.text).toEqual({ Author: "Ann", Title: "塔" });

  const copy = new PngImagePlugin.PngInfo();
  for (const [key, value] of im.internationalText) copy.add_text(key, value);
  expect(
    open({ pnginfo: copy }).internationalText.map(([key, value]) => [
      key,
      `${value}`,
      value.lang,
      value.tkey,
    ]),
  ).toEqual([
    ["Title", "Turm", "de", "Überschrift"],
    ["Title", "塔", "ja", "題"],
  ]);
});

test("the xmp option is written once, without trailing zeros, and UTF-16 is left out with a warning", () => {
  expect(open({ xmp: "<a>é</a>\0" }).info.xmp).toEqual(new TextEncoder().encode("<a>é</a>"));
  const pnginfo = new PngImagePlugin.PngInfo();
  pnginfo.add_itxt("XML:com.adobe.xmp", "<b/>");
  expect(open({ xmp: "<a/>", pnginfo }).getxmp()).toEqual({ b: null });
  const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warned.mockRestore());
  expect(open({ xmp: Buffer.from("<a/>", "utf16le") }).info.xmp).toBeUndefined();
  expect(String(warned.mock.calls[0][0])).toMatch(/give it as UTF-8/);
});
