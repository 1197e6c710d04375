import { Image } from "pillow-ts";
import { expect, test } from "vitest";

function noise(): Image {
  let state = 1;
  const bytes = new Uint8Array(3 * 99 * 75).map(
    () => (state = Math.imul(state, 1664525) + 1013904223) >>> 24,
  );
  return Image.frombytes("RGB", [99, 75], bytes);
}

function drafted(file: Uint8Array, mode: "L" | null, size: readonly [number, number]): Uint8Array {
  const im = Image.open(file);
  im.draft(mode, size);
  return im.tobytes();
}

// At quality 100, noise fills blocks to their last coefficient and needs the longest codes.
test.each([30, 100])("at quality %i, every coding drafts to the same pixels", (quality) => {
  for (const subsampling of [0, 1, 2] as const) {
    const codings = [
      {},
      { optimize: true },
      { progressive: true },
      { progressive: true, restart_marker_blocks: 3 },
    ];
    const [first, ...others] = codings.map((coding) =>
      noise().toBuffer("JPEG", { quality, subsampling, ...coding }),
    );
    for (const mode of [null, "L"] as const)
      for (const size of [
        [12, 9],
        [24, 18],
        [99, 75],
      ] as const)
        for (const other of others)
          expect(Buffer.compare(drafted(other, mode, size), drafted(first, mode, size))).toBe(0);
  }
});
