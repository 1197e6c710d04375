import { Image, ImageFile, OSError, UnidentifiedImageError } from "pillow-ts";
import { afterAll, expect, test } from "vitest";
import { registry } from "../src/io/registry.ts";
import { noisy, scratchFolder } from "./scratch.ts";

// A format from outside, on the public API alone: "RUNS", a width, a height, then pairs of a count and a grey.

class RunsImageFile extends ImageFile.ImageFile {
  format = "RUNS";

  _open() {
    const header = this.fp.read(6);
    if (header.length < 6) throw new SyntaxError("its header is short");
    this._mode = "L";
    this._size = [header[4], header[5]];
    this.tile = [["runs", [0, 0, ...this.size], 6]];
  }
}

class RunsDecoder extends ImageFile.PyDecoder {
  samples: number[] = [];

  decode(buffer) {
    const whole = buffer.length & ~1;
    for (let at = 0; at < whole; at += 2) this.samples.push(...Array(buffer[at]).fill(buffer[at + 1]));
    if (this.samples.length < this.state.xsize * this.state.ysize) return [whole, 0];
    this.set_as_raw(Uint8Array.from(this.samples));
    return [-1, 0];
  }
}

class RunsEncoder extends ImageFile.PyEncoder {
  y = 0;

  encode() {
    const data = Uint8Array.from([...this.im.row(this.y++)].flatMap((grey) => [1, grey]));
    return [data.length, Number(this.y === this.state.ysize), data];
  }
}

let handler: ImageFile.StubHandler | null = null;

class StubFile extends ImageFile.StubImageFile {
  format = "STUB";

  _open() {
    [this._mode, this._size] = ["F", [1, 1]];
  }

  _load() {
    return handler;
  }
}

const startsWith = (magic) => (prefix) => new TextDecoder().decode(prefix).startsWith(magic);

Image.register_open("RUNS", RunsImageFile, startsWith("RUNS"));
Image.register_open("STUB", (fp, filename) => new StubFile(fp, filename), startsWith("STUB"));
Image.register_save("RUNS", (im, fp) => {
  fp.write(Uint8Array.of(...Buffer.from("RUNS"), ...im.size));
  ImageFile._save(im, fp, [["runs", null, 0]]);
});
Image.register_extensions("RUNS", [".runs"]);
Image.register_mime("RUNS", "image/x-runs");
Image.register_decoder("runs", RunsDecoder);
Image.register_encoder("runs", RunsEncoder);

afterAll(() => {
  for (const table of Object.values(registry))
    for (const key of ["RUNS", "STUB", "runs", ".runs"]) table.delete(key);
});

const picture = noisy("L", 9, 7);

test("a plugin saves and opens by extension", () => {
  const path = scratchFolder()("a.runs");
  picture.save(path);
  const im = Image.open(path);
  expect([im.format, im.get_format_mimetype(), im.tobytes()]).toEqual([
    "RUNS",
    "image/x-runs",
    picture.tobytes(),
  ]);
});

test("the tables of Image list it", () => {
  expect([Image.ID.includes("RUNS"), Image.OPEN.RUNS[0], Image.EXTENSION[".runs"]]).toEqual([
    true,
    RunsImageFile,
    "RUNS",
  ]);
  expect(["RUNS" in Image.SAVE, "RUNS" in Image.SAVE_ALL]).toEqual([true, false]);
});

test("its codecs serve tobytes and frombytes", () => {
  expect(Image.frombytes("L", [9, 7], picture.tobytes("runs"), "runs").tobytes()).toEqual(picture.tobytes());
});

test("its refusal is explained", () => {
  expect(() => Image.open(Buffer.from("RUNS"))).toThrow(
    new UnidentifiedImageError("no format can open the data: it starts like RUNS, but its header is short"),
  );
});

test("a stub is identified, and loads only with a handler", () => {
  const im = Image.open(Buffer.from("STUB"));
  expect(() => im.load()).toThrow(OSError);
  handler = { load: () => picture };
  expect([im.tobytes(), im.mode, im.size]).toEqual([picture.tobytes(), "L", [9, 7]]);
});

test.each(["RUNS", "BMP", "PPM", "PNG", "GIF", "TIFF"])("the Parser reads %s byte by byte", (format) => {
  const parser = new ImageFile.Parser();
  for (const byte of picture.toBuffer(format)) parser.feed(Uint8Array.of(byte));
  expect(parser.close().convert("L").tobytes()).toEqual(picture.tobytes());
});

test("the Parser decodes rows before the file ends, and reports a file that does not", () => {
  const file = noisy("L", 100, 100).toBuffer("PPM");
  const parser = new ImageFile.Parser();
  parser.feed(file.subarray(0, 5000));
  expect(parser.image!.im.row(10)).toEqual(noisy("L", 100, 100).im.row(10));
  expect(() => parser.close()).toThrow(/truncated/);
});
