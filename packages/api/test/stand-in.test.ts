import { expect, test, vi } from "vitest";
import { standIn } from "../src/stand-in.ts";

function setUp() {
  const settings = { limit: 1 };
  const load = vi.fn(() => ({
    name: "real",
    get limit() {
      return settings.limit;
    },
    set limit(limit) {
      settings.limit = limit;
    },
  }));
  return { settings, load, part: standIn(["name", "limit"], load) as ReturnType<typeof load> };
}

test("a stand-in lists its keys without loading, and then loads once", () => {
  const { load, part } = setUp();
  expect([Object.keys(part), "name" in part, load.mock.calls.length]).toEqual([["name", "limit"], true, 0]);
  expect([{ ...part }, load.mock.calls.length]).toEqual([{ name: "real", limit: 1 }, 1]);
});

test.each([
  ["plain", (part: object) => part],
  ["frozen", Object.freeze],
])("a setting reaches the part through a %s stand-in", (_, treat) => {
  const { settings, part } = setUp();
  treat(part);
  part.limit = 5;
  expect(settings.limit).toBe(5);
  settings.limit = 6;
  expect(part.limit).toBe(6);
});

test("a member can be replaced, as a mock does", () => {
  const { part } = setUp();
  part.name = "mock";
  expect(part.name).toBe("mock");
});
