import { BytesIO, Image, ImageFile, PngImagePlugin } from "pillow-ts";
import * as library from "pillow-ts";
import { openAs } from "pillow-ts/plugin";
import { expect, test } from "vitest";
import { noisy, scratchFolder } from "./scratch.ts";

const picture = noisy("RGB", 9, 7);

test.each([
  ["PNG", library.PngImagePlugin.PngImageFile],
  ["JPEG", library.JpegImagePlugin.JpegImageFile],
  ["GIF", library.GifImagePlugin.GifImageFile],
  ["WEBP", library.WebPImagePlugin.WebPImageFile],
  ["TIFF", library.TiffImagePlugin.TiffImageFile],
  ["BMP", library.BmpImagePlugin.BmpImageFile],
  ["PPM", library.PpmImagePlugin.PpmImageFile],
])("the class of %s opens a path, bytes or a file, and refuses another format", (format, Class) => {
  const path = scratchFolder()("file");
  picture.save(path, format);
  const bytes = picture.toBuffer(format);
  for (const source of [path, bytes, new BytesIO(bytes)]) {
    const im = new Class(source);
    expect([im.n_frames, im.size, im.filename]).toEqual([1, [9, 7], source === path ? path : ""]);
    expect(im.tobytes()).toEqual(Image.open(bytes).tobytes());
    im.close();
  }
  expect(() => new Class(picture.toBuffer(format === "PNG" ? "GIF" : "PNG"))).toThrow(SyntaxError);
  expect(() => new Class(new Uint8Array(0))).toThrow(SyntaxError);
});

/** "G", a width, then one row of greys. It has each kind of state that a subclass can have. */
class GreysFile extends ImageFile.ImageFile {
  format = "GREYS";
  widths: number[] = [];
  #magic = 0;

  constructor(fp, filename?) {
    super(fp, filename);
    this.custom_mimetype = "unread";
  }

  get magic() {
    return this.#magic;
  }

  _open() {
    const [magic, width] = this.fp.read(2);
    if (magic !== 71) throw new SyntaxError("no G");
    this.widths.push(width);
    [this.#magic, this.custom_mimetype, this._mode, this._size] = [magic, "image/x-greys", "L", [width, 1]];
    this.tile = [["raw", null, this.fp.tell(), ["L"]]];
  }
}

const greys = Uint8Array.of(71, 3, 10, 20, 30);

test("an outsider's subclass opens too, and keeps what _open set, whatever is read first", () => {
  expect(new GreysFile(greys).widths).toEqual([3]);
  expect(new GreysFile(greys).magic).toBe(71);
  expect(new GreysFile(greys).custom_mimetype).toBe("image/x-greys");
  expect(openAs(GreysFile, greys).getdata()).toEqual([10, 20, 30]);
  expect(() => new GreysFile(Uint8Array.of(1, 2))).toThrow("no G");
});

test("a caller that runs _open itself reads the header once", () => {
  const fp = new BytesIO(Uint8Array.of(0, ...greys));
  const im = new GreysFile(fp, "inner");
  fp.seek(1);
  im._open();
  expect([im.widths, im.getdata()]).toEqual([[3], [10, 20, 30]]);

  const png = new PngImagePlugin.PngImageFile(new BytesIO(picture.toBuffer("PNG")));
  png._open();
  expect(png.tobytes()).toEqual(picture.tobytes());
});

test("load_seek and load_read stand in for the file", () => {
  class Backwards extends GreysFile {
    at = 0;
    load_seek(offset) {
      this.at = offset + this.width;
    }
    load_read() {
      this.fp.seek(--this.at);
      return this.fp.read(1);
    }
  }
  expect(new Backwards(greys).getdata()).toEqual([30, 20, 10]);
});

test("the file and its name can be given by name", () => {
  const im = new PngImagePlugin.PngImageFile({ fp: picture.toBuffer("PNG"), filename: "given.png" });
  expect([im.filename, im.tobytes()]).toEqual(["given.png", picture.tobytes()]);
  expect(() => new PngImagePlugin.PngImageFile({ fp: picture.toBuffer("BMP") })).toThrow(SyntaxError);
});

test("a reader can put another file in the place of its own", () => {
  class Reversed extends ImageFile.ImageFile {
    override _open(): void {
      this.fp = new BytesIO(this.fp.read(3).toReversed());
      [this._mode, this._size, this.tile] = ["L", [3, 1], [["raw", null, 0, ["L"]]]];
    }
  }
  expect([...new Reversed(Uint8Array.of(1, 2, 3)).tobytes()]).toEqual([3, 2, 1]);
});
