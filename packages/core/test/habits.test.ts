// What people bring from other JavaScript libraries.

import { deepStrictEqual } from "node:assert";
import { Image, ImageFile, KeyError, UnidentifiedImageError, ValueError } from "pillow-ts";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { host } from "../../platform/src/host/index.ts";
import { registry } from "../src/io/registry.ts";
import { noisy } from "./scratch.ts";

afterEach(() => void (vi.restoreAllMocks(), vi.unstubAllGlobals()));

const picture = noisy("RGB", 9, 7);
const png = picture.toBuffer("PNG");
const base64 = Buffer.from(png).toString("base64");

function errorOf(call: () => unknown): Error {
  try {
    call();
  } catch (error) {
    return error as Error;
  }
  throw new Error("nothing was thrown");
}

describe("the bytes of toBuffer", () => {
  test.each(["base64", "base64url", "hex", "latin1", "utf8"] as const)(
    "turn into %s, also without Buffer",
    (encoding) => {
      const wanted = Buffer.from(png).toString(encoding);
      const withBuffer = png.toString(encoding);
      vi.stubGlobal("Buffer", undefined);
      const without = png.toString(encoding);
      vi.unstubAllGlobals();
      expect([withBuffer, without]).toEqual([wanted, wanted]);
    },
  );

  test("are still a plain Uint8Array", () => {
    const plain = new Uint8Array(png);
    deepStrictEqual(png, plain);
    expect(png).toStrictEqual(plain);
    expect([String(png), structuredClone(png)]).toEqual([String(plain), plain]);
    expect(() => png.toString("base65")).toThrow(ValueError);
  });
});

describe("data URLs", () => {
  test("are written as PNG, in the image's own format, or as asked", () => {
    expect(picture.toDataURL()).toBe(`data:image/png;base64,${base64}`);
    expect(Image.open(picture.toBuffer("GIF")).toDataURL()).toMatch(/^data:image\/gif;base64,R0lG/);
    expect(picture.toDataURL("image/jpeg", { quality: 5 })).toMatch(/^data:image\/jpeg;base64,\/9j\//);
  });

  test("open in every spelling", () => {
    const urls = [
      picture.toDataURL(),
      new URL(picture.toDataURL()),
      `DATA:;charset=utf-8;BASE64,${base64.replace(/.{60}/g, "$&\r\n")}`,
      `data:image/png;base64,${encodeURIComponent(base64)}`,
      `data:image/jpeg;base64,${Buffer.from(png).toString("base64url")}`,
      `data:,${Buffer.from(png).toString("hex").replace(/../g, "%$&")}`,
    ];
    for (const url of urls) {
      const im = Image.open(url);
      expect([im.filename, im.tobytes()]).toEqual(["", picture.tobytes()]);
    }
    expect(() => Image.open("data:image/png;base64,data:image/png")).toThrow(
      /not valid base64: it holds ":"/,
    );
  });
});

test("long values are cut short in messages", () => {
  const long = "A".repeat(13_000);
  const calls = [
    () => Image.open(long),
    () => Image.open(`https://localhost/${long}`),
    () => Image.open(`data:;base64,${long}!`),
    () => Image.open(png, { [long]: 1 }),
    () => picture.save(`${long}.png`),
    () => picture.save(long),
    () => picture.toBuffer(long),
  ];
  for (const call of calls) expect(errorOf(call).message.length).toBeLessThan(1500);
});

test("media types are formats", async () => {
  const types = {
    "image/png": "PNG",
    "IMAGE/JPEG; q=1": "JPEG",
    "image/jpg": "JPEG",
    "image/bmp": "BMP",
    "image/x-ms-bmp": "BMP",
  };
  for (const [type, id] of Object.entries(types))
    expect(Image.open(picture.toBuffer(type), { formats: ["image/gif", type] }).format).toBe(id);
  expect((await picture.toBlob({ format: "image/jpg" })).type).toBe("image/jpeg");
  expect(() => Image.open(png, { formats: ["image/jpeg"] })).toThrow(UnidentifiedImageError);
  expect(() => picture.toBuffer("text/png")).toThrow(KeyError);
});

describe("a save option", () => {
  function warningsOf(format: string, options: object, im = picture): string[] {
    const warn = vi.spyOn(host, "warn").mockImplementation(() => {});
    im.toBuffer(format, options);
    return warn.mock.calls.map(([message]) => message);
  }

  test.each([
    ["qualty", '"quality"?'],
    ["saveAll", '"save_all"?'],
    ["appendImages", '"append_images"?'],
    ["compressionLevel", '"compress_level"?'],
    ["DPI", '"dpi"?'],
    ["mozjpeg", "JPEG takes quality, "],
  ])("that no format knows warns: %s", (name, advice) => {
    expect(warningsOf("JPEG", { [name]: 1 })).toEqual([expect.stringContaining(advice)]);
  });

  test("of another format, or from info, is quiet", () => {
    const jpeg = Image.open(picture.toBuffer("JPEG"));
    expect(warningsOf("BMP", { ...jpeg.info, lossless: true, save_all: false }, jpeg)).toEqual([]);
  });

  test("is quiet for a writer whose options are not known", () => {
    const original = Image.SAVE.BMP;
    onTestFinished(() => Image.register_save("BMP", original));
    Image.register_save("BMP", () => {});
    expect(warningsOf("BMP", { qualty: 1 })).toEqual([]);
  });
});

describe("an error in a plugin's _open", () => {
  function register(open: () => void, accept: (() => boolean) | null): void {
    onTestFinished(() => void registry.openers.delete("FAULTY"));
    class Faulty extends ImageFile.ImageFile {
      _open = open;
    }
    Image.register_open("FAULTY", Faulty, accept);
  }
  const data = Buffer.from("some bytes of no format at all");

  test.each([
    [new TypeError("x is not a function"), () => true],
    [new RangeError("Maximum call stack size exceeded"), () => true],
    [new TypeError("x is not a function"), null],
  ])("is its own fault: %s", (fault, accept) => {
    register(() => {
      throw fault;
    }, accept);
    const error = errorOf(() => Image.open(data));
    expect(error).toBeInstanceOf(UnidentifiedImageError);
    expect(error.cause).toBe(fault);
    expect(error.message).toContain("the FAULTY reader failed with a fault of its own");
    expect(Image.open(png, { formats: ["FAULTY", "PNG"] }).format).toBe("PNG");
  });

  test("is the cause of a refusal too", () => {
    register(
      () => new DataView(new ArrayBuffer(1)).getUint32(0),
      () => true,
    );
    const error = errorOf(() => Image.open(data));
    expect(error.message).toContain("it starts like FAULTY, but its header is cut short");
    expect(error.cause).toBeInstanceOf(RangeError);
  });
});
