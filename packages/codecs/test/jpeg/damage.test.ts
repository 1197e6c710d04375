import { DecompressionBombError, Image, OSError, ValueError } from "pillow-ts";
import { expect, it, onTestFinished, vi } from "vitest";
import { Random } from "../../../parity/src/random.ts";
import { Marker, segment } from "../../src/jpeg/markers.ts";
import { ARITHMETIC_FILES, jpeg, markerAt, pixelsOf, ramps, spliced, tolerating } from "./samples.ts";
import { syntheticJpeg } from "./synthetic.ts";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 600);

function outcomeOf(file: Uint8Array): string {
  try {
    const im = Image.open(file);
    const frames: string[] = [];
    for (let frame = 0; frame < im.n_frames; frame++) {
      im.seek(frame);
      im.draft(null, [1 + (file.length % 20), 1]);
      frames.push(Buffer.from(im.tobytes()).toString("base64"));
    }
    return frames.join();
  } catch (error) {
    if ([OSError, ValueError, DecompressionBombError].some((kind) => error instanceof kind)) return "refused";
    throw error;
  }
}

it("gives a result or one of our errors for any damage, whatever was decoded before", () => {
  const limit = Image.MAX_IMAGE_PIXELS;
  const warnings = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  Image.MAX_IMAGE_PIXELS = 20_000;
  onTestFinished(() => {
    Image.MAX_IMAGE_PIXELS = limit;
    warnings.mockRestore();
  });
  const random = new Random(1);
  const small = ramps(33, 20);
  const files = [
    ...ARITHMETIC_FILES,
    ...Array.from({ length: 3 }, () => syntheticJpeg(random)),
    small.toBuffer("JPEG", { optimize: true, restart_marker_blocks: 2 }),
    small.toBuffer("JPEG", { progressive: true }),
    small.toBuffer("MPO", { append_images: [small], optimize: true }),
  ];
  for (let round = 0; round < ROUNDS; round++) {
    const file = Uint8Array.from(random.pick(files));
    for (let n = random.int(1, 4); n > 0; n--) {
      file[random.int(2, file.length - 1)] = random.pick([0, 0xff, 0x11, random.int(0, 255)]);
    }
    const damaged = random.chance(0.2) ? file.subarray(0, random.int(0, file.length)) : file;
    const decode = (): string => (round % 2 ? outcomeOf(damaged) : tolerating(() => outcomeOf(damaged)));
    const first = decode();
    pixelsOf(random.pick(files));
    expect(decode(), `round ${round}`).toBe(first);
  }
}, 600_000);

it("bounds the number of scans", () => {
  const scan = segment(Marker.SOS, [1, 1, 0, 0, 0, 0x10]);
  const withScans = (file: Uint8Array, count: number): Uint8Array =>
    spliced(file, file.length - 2, 0, ...new Array<Uint8Array>(count).fill(scan));
  expect(pixelsOf(withScans(jpeg({ progressive: true }), 246))).toHaveLength(120 * 90 * 3);
  expect(() => pixelsOf(withScans(jpeg({ progressive: true }), 247))).toThrow(/more than 256 scans/);
  expect(() => pixelsOf(withScans(ARITHMETIC_FILES[1], 23))).toThrow(/more than 32 scans/);
});

it("bounds the number of segments", () => {
  const comments = Buffer.alloc(4 * 65536, segment(Marker.COM));
  expect(() => Image.open(spliced(jpeg(), 2, 0, comments))).toThrow(/more than 65536 segments/);
});

it("checks the size that a stream claims, not only that of its tile", () => {
  const file = jpeg({ progressive: true });
  const huge = spliced(file, markerAt(file, Marker.SOF2) + 5, 4, [0xff, 0xff, 0xff, 0xff]);
  expect(() => Image.frombytes("RGB", [8, 8], huge, "jpeg", "RGB", "")).toThrow(DecompressionBombError);
});
