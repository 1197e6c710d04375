import { deepEqual, match } from "node:assert/strict";
import { Image, type Mode } from "pillow-ts";
import type { Row } from "../row.ts";

const write = (format: string, mode: Mode): Row => ({
  name: `${format} write ${mode}`,
  ours(inputs) {
    const im = inputs.photo(mode);
    return () => im.toBuffer(format);
  },
  pillow: `im = photo('${mode}')\nencode(im, '${format}')`,
  // The files carry a date and their writer's name, so they cannot equal Pillow's. The tests render their pages.
  check(file: Uint8Array, inputs) {
    const { width, height } = inputs.photo(mode);
    if (format === "EPS") deepEqual(Image.open(file).size, [width, height]);
    else
      match(
        Buffer.from(file).toString("latin1"),
        new RegExp(`/Width ${width}\\b[^]*/Height ${height}\\b[^]*%%EOF\\s*$`),
      );
  },
});

export const rows: Row[] = [
  ...(["1", "P", "RGB", "RGBA"] as const).map((mode) => write("PDF", mode)),
  write("EPS", "RGB"),
];
