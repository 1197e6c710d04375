import { ok } from "node:assert";
import { Image } from "pillow-ts";
import type { Inputs } from "../inputs.ts";
import type { Row } from "../row.ts";

const BOX = [0, 0, 1200, 800] as const;
const PREPARE = `im = photo().crop((${BOX.join(", ")}))`;

const picture = (inputs: Inputs): Image => inputs.photo().crop(BOX);

/** The two sides have different versions of libwebp, so their files differ. */
function checkNear(im: Image, inputs: Inputs, allowed: number): void {
  const [got, want] = [im.tobytes(), picture(inputs).tobytes()];
  const error = want.reduce((sum, level, i) => sum + Math.abs(level - got[i]), 0) / want.length;
  ok(error <= allowed, `the mean error is ${error}`);
}

export const rows: Row[] = [false, true].flatMap((lossless): Row[] => {
  const [kind, allowed] = lossless ? ["lossless", 0] : ["lossy", 5];
  const pythonEncode = `encode(im, 'WEBP', lossless=${Number(lossless)})`;
  return [
    {
      name: `WebP read ${kind}`,
      ours(inputs) {
        const file = picture(inputs).toBuffer("WEBP", { lossless });
        return () => {
          const im = Image.open(file);
          im.load();
          return im;
        };
      },
      pillow: `${PREPARE}; data = ${pythonEncode}\ndecode(data)`,
      sharp(sharp, inputs) {
        const file = picture(inputs).toBuffer("WEBP", { lossless });
        return () => sharp(file).raw().toBuffer();
      },
      check: (im: Image, inputs) => checkNear(im, inputs, allowed),
    },
    {
      name: `WebP write ${kind}`,
      ours(inputs) {
        const im = picture(inputs);
        return () => im.toBuffer("WEBP", { lossless });
      },
      pillow: `${PREPARE}\n${pythonEncode}`,
      check: (file: Uint8Array, inputs) => checkNear(Image.open(file), inputs, allowed),
    },
  ];
});
