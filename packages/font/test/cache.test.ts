import { ImageFont } from "pillow-ts";
import { expect, onTestFinished, test, vi } from "vitest";
import { chargeCache } from "../src/glyphs/cache.ts";
import { Hinter } from "../src/hinting/hinter.ts";
import { DEJAVU } from "./helpers.ts";

test("the hinter of each size is kept, but within the budget of the glyphs", () => {
  const prepare = vi.spyOn(Hinter, "prepare");
  onTestFinished(() => prepare.mockRestore());
  const spendBudget = () => [Infinity, 0].forEach(chargeCache);
  spendBudget();
  for (const letter of "AB") ImageFont.truetype(DEJAVU, 31).getbbox(letter);
  expect(prepare).toHaveBeenCalledTimes(1);
  spendBudget();
  ImageFont.truetype(DEJAVU, 31).getbbox("C");
  expect(prepare).toHaveBeenCalledTimes(2);
});
