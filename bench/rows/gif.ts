import assert from "node:assert/strict";
import { Image, ImageSequence } from "pillow-ts";
import type { Inputs } from "../inputs.ts";
import type { Row } from "../row.ts";

const STILL = "im = photo('P')";
const PAN = `${STILL}; first, *rest = [im.crop((8 * i, 600, 8 * i + 640, 1080)) for i in range(20)]`;
const SAVE_PAN = "encode(first, 'GIF', append_images=rest, duration=40)";

/** Twenty frames that move across the picture. */
function pan(inputs: Inputs): Image[] {
  const im = inputs.photo("P");
  return Array.from({ length: 20 }, (_, i) => im.crop([8 * i, 600, 8 * i + 640, 1080]));
}

function savePan([first, ...append_images]: Image[]): Uint8Array {
  return first.toBuffer("GIF", { append_images, duration: 40 });
}

function lastFrame(file: Uint8Array): Image {
  const im = Image.open(file);
  for (const frame of new ImageSequence.Iterator(im)) frame.load();
  return im;
}

function checkLastFrame(file: Uint8Array, wanted: Image): void {
  const [got, want] = [lastFrame(file), wanted].map((im) => Buffer.from(im.convert("RGB").tobytes()));
  assert.ok(got.equals(want), "the pixels changed");
}

export const rows: Row[] = [
  {
    name: "GIF read",
    ours(inputs) {
      const file = inputs.photo("P").toBuffer("GIF");
      return () => lastFrame(file);
    },
    pillow: `${STILL}; data = encode(im, 'GIF')\ndecode(data)`,
    sharp(sharp, inputs) {
      const file = inputs.photo("P").toBuffer("GIF");
      return () => sharp(file).raw().toBuffer();
    },
  },
  {
    name: "GIF read, 20 frames",
    ours(inputs) {
      const file = savePan(pan(inputs));
      return () => lastFrame(file);
    },
    pillow: `${PAN}; data = ${SAVE_PAN}\n(im := decode(data), im.seek(19), im.load())[0]`,
  },
  {
    name: "GIF write",
    ours(inputs) {
      const im = inputs.photo("P");
      return () => im.toBuffer("GIF");
    },
    pillow: `${STILL}\nencode(im, 'GIF')`,
    check: (file: Uint8Array, inputs) => checkLastFrame(file, inputs.photo("P")),
  },
  {
    name: "GIF write, 20 frames",
    ours(inputs) {
      const frames = pan(inputs);
      return () => savePan(frames);
    },
    pillow: `${PAN}\n${SAVE_PAN}`,
    check: (file: Uint8Array, inputs) => checkLastFrame(file, pan(inputs)[19]),
  },
];
