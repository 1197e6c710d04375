import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Image, ImageSequence } from "pillow-ts";
import { expect, test } from "vitest";
import { scratchFolder } from "../../core/test/scratch.ts";

function setUp() {
  const at = scratchFolder();
  const run = (line: string) =>
    spawnSync(process.execPath, [resolve("dist/pillow-ts-command.js"), ...line.split(" ")], {
      cwd: at(),
      encoding: "utf8",
    });
  return { at, run };
}

test("thumbnails are upright and keep the profile, and a bad file stops nothing", () => {
  const { at, run } = setUp();
  const [photo, exif, icc_profile] = [
    Image.new("RGB", [200, 100], "blue"),
    new Image.Exif(),
    Uint8Array.of(1, 2, 3),
  ];
  photo.paste("red", [0, 0, 100, 100]);
  exif.set(0x0112, 6);
  photo.save(at("a.jpg"), { exif, icc_profile });
  writeFileSync(at("bad.jpg"), "<html>Not found</html>");
  Image.new("I;16", [80, 80], 0x8080).save(at("deep.png"));

  const { status, stderr } = run("thumbnail bad.jpg a.jpg deep.png --size 30x40 --to jpg -o small");
  expect([status, readdirSync(at("small"))]).toEqual([1, ["a.jpg", "deep.jpg"]]);
  expect(stderr).toMatch(/bad\.jpg: .*an HTML page/);
  const small = Image.open(at("small/a.jpg"));
  expect([small.size, small.info.icc_profile, small.getexif().size]).toEqual([[20, 40], icc_profile, 0]);
  expect(small.getpixel([10, 3])[0]).toBeGreaterThan(240);
  expect(Image.open(at("small/deep.jpg")).getextrema()).toEqual([128, 128]);
});

test("convert flattens transparency for JPEG and keeps animation for WebP", () => {
  const { at, run } = setUp();
  Image.new("RGBA", [8, 8]).save(at("clear.png"));
  Image.new("RGB", [8, 8], "red").save(at("two.gif"), {
    append_images: [Image.new("RGB", [8, 8], "blue")],
    duration: [30, 70],
    loop: 0,
  });
  expect([run("convert clear.png -t jpg").status, run("convert two.gif -t webp").status]).toEqual([0, 0]);
  expect(Image.open(at("clear.jpg")).getpixel([0, 0])).toEqual([255, 255, 255]);
  const animation = Image.open(at("two.webp"));
  expect([
    ImageSequence.all_frames(animation).map((frame) => frame.info.duration),
    animation.info.loop,
  ]).toEqual([[30, 70], 0]);
});

test("nothing is overwritten unless asked", () => {
  const { at, run } = setUp();
  for (const name of ["a.png", "b.bmp", "b.gif"]) Image.new("L", [300, 300]).save(at(name));
  const before = readFileSync(at("a.png"));
  const { status, stderr } = run("thumbnail a.png b.bmp b.gif -t png -o .");
  expect([status, readFileSync(at("a.png"))]).toEqual([1, before]);
  expect(stderr).toMatch(/a\.png exists; pass --overwrite[^]*b\.png is already the output of b\.bmp/);
  expect(run("thumbnail a.png -o . --overwrite").status).toBe(0);
  expect(run("info a.png b.bmp").stdout).toBe("a.png: PNG 256x256 L\nb.bmp: BMP 300x300 L\n");
});
