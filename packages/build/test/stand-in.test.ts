import { inspect } from "node:util";
import { expect, test, vi } from "vitest";
import { standIn } from "../src/stand-in.ts";

function setUp() {
  const settings = { limit: 1 };
  const load = vi.fn(() => ({
    flip: () => "real",
    get limit() {
      return settings.limit;
    },
    set limit(limit) {
      settings.limit = limit;
    },
  }));
  return { settings, load, part: standIn(load) as ReturnType<typeof load> };
}

test("a stand-in loads when it is touched, and only once", () => {
  const { load, part } = setUp();
  expect(load).not.toHaveBeenCalled();
  expect([Object.keys(part), "flip" in part, part.limit]).toEqual([["flip", "limit"], true, 1]);
  expect(load).toHaveBeenCalledOnce();
});

test("it prints as the plain object does", () => {
  const { load, part } = setUp();
  expect(inspect(part)).toBe(inspect(load()));
});

test.each([
  ["plain", (part: object) => part],
  ["frozen", Object.freeze],
])("a setting reaches the module through a %s stand-in", (_, treat) => {
  const { settings, part } = setUp();
  treat(part);
  part.limit = 5;
  expect(settings.limit).toBe(5);
  settings.limit = 6;
  expect(part.limit).toBe(6);
});

test("a member is a value before first use, as mocks need, and an override stays", () => {
  expect(Object.getOwnPropertyDescriptor(setUp().part, "flip")!.value()).toBe("real");
  const { part } = setUp();
  Object.defineProperty(part, "flip", { value: () => "mock" });
  expect([part.limit, part.flip()]).toEqual([1, "mock"]);
});
