import { execFileSync, spawnSync } from "node:child_process";
import { BytesIO, Image, PSDraw, ValueError } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { noisy } from "../../core/test/scratch.ts";

function page(draw: (ps: PSDraw.PSDraw) => void) {
  const file = new BytesIO();
  const ps = new PSDraw.PSDraw(file);
  ps.begin_document();
  draw(ps);
  ps.end_document();
  return Buffer.from(file.getvalue());
}

const HOSTILE = "\\) show 0 0 99 99 rectfill (\n%%EOF é";

test("text and font names are escaped", () => {
  const source = page((ps) => (ps.setfont("a) b", 9), ps.text([1, 2], HOSTILE))).toString();
  expect(source).toContain("(a\\051 b) cvn 9 SetLatin1Font\n");
  expect(source).toContain(
    "1 2 moveto (\\134\\051 show 0 0 99 99 rectfill \\050\\012\\045\\045EOF \\351) show\n",
  );
  expect(() => page((ps) => ps.text([0, 0], "Ω"))).toThrow(ValueError);
  expect(() => page((ps) => ps.line(["0 0 quit", 0], [0, 0]))).toThrow(TypeError);
});

describe.runIf(spawnSync("gs", ["--version"]).status === 0)("in Ghostscript", () => {
  const render = (input) =>
    Image.open(execFileSync("gs", "-q -dSAFER -sDEVICE=ppmraw -g100x100 -r72 -o - -".split(" "), { input }));
  const inked = (im) => im.point((v) => 255 - v).getbbox();

  test.each(["RGB", "L", "1"] as const)(
    "a %s image lands centred, pixel for pixel, and the page goes on",
    (mode) => {
      const picture = noisy(mode, 30, 20);
      const result = render(
        page((ps) => (ps.image([10, 20, 60, 80], picture, 72), ps.rectangle([90, 0, 10, 5]))),
      );
      expect(result.crop([20, 40, 50, 60]).tobytes()).toEqual(picture.convert("RGB").tobytes());
      expect(inked(result.crop([0, 90, 100, 100]))).toEqual([90, 5, 100, 10]);
    },
  );

  test("hostile text is only text", () => {
    const [, top, , bottom] = inked(
      render(page((ps) => (ps.setfont("Helvetica", 10), ps.text([0, 50], HOSTILE)))),
    )!;
    expect(bottom - top).toBeLessThan(13);
  });
});
