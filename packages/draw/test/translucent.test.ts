import { expect, test } from "vitest";
import { blendRun } from "../src/mix.ts";
import { blendSpan } from "../src/plain/translucent.ts";

test.each([48, 51, 1024, 2049])("the kernel blends a span of %i pixels as the loop does", (length) => {
  const under = new Int32Array(length + 8).map((_, at) => Math.imul(at + 1, 0x9e3779b1));
  for (let opacity = 0; opacity < 255; opacity++) {
    const ink = (opacity << 24) | (Math.imul(opacity, 0x3b9d47) & 0xffffff);
    const [got, wanted] = [under.slice(), under.slice()];
    blendSpan(got, 3, 3 + length, ink);
    blendRun(wanted, 3, 3 + length, ink);
    expect(got.findIndex((word, at) => word !== wanted[at])).toBe(-1);
  }
});
