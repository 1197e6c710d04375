// Builds the animations that our writer never makes: frames that blend translucent pixels, or are disposed of.
import type { Image } from "pillow-ts";

export interface FramePlan {
  image: Image;
  /** Even coordinates. */
  at: [x: number, y: number];
  blend: boolean;
  dispose: boolean;
  duration: number;
}

const uint24 = (value: number): number[] => [value & 255, (value >> 8) & 255, value >> 16];

export function riffChunk(id: string, ...parts: (Uint8Array | number[] | string)[]): Buffer {
  const payload = Buffer.concat(parts.map((part) => Buffer.from(part as Uint8Array)));
  return Buffer.concat([
    Buffer.from(id),
    Buffer.from([...uint24(payload.length), 0]),
    payload,
    Buffer.alloc(payload.length % 2),
  ]);
}

export function buildAnimation(
  [width, height]: [number, number],
  frames: FramePlan[],
  hasAlpha = true,
): Uint8Array {
  const chunks = frames.map(({ image, at: [x, y], blend, dispose, duration }) => {
    const header = [x / 2, y / 2, image.width - 1, image.height - 1, duration].flatMap(uint24);
    const bitstream = image.toBuffer("WEBP", { lossless: true, exact: true, method: 0 }).subarray(12);
    return riffChunk("ANMF", header, [(blend ? 0 : 2) + Number(dispose)], bitstream);
  });
  const header = riffChunk("VP8X", [hasAlpha ? 0x12 : 0x02, 0, 0, 0], uint24(width - 1), uint24(height - 1));
  return riffChunk("RIFF", "WEBP", header, riffChunk("ANIM", [1, 2, 3, 4, 5, 1]), ...chunks);
}
