import { Image, MemoryError, ValueError } from "pillow-ts";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { host } from "../../platform/src/host/index.ts";
import { Arena } from "../src/storage/arena.ts";
import { noisy } from "../../core/test/scratch.ts";

const { core } = Image;
const defaults = [core.get_alignment(), core.get_block_size(), core.get_blocks_max()];
const blocksOf = (im) => [...new Set(Array.from({ length: im.height }, (_, y) => im.im.row(y).buffer))];

function configure(alignment, blockSize, blocksMax) {
  core.set_alignment(alignment);
  core.set_block_size(blockSize);
  core.set_blocks_max(blocksMax);
  core.clear_cache();
  core.reset_stats();
}

beforeEach(() => configure(1, 4096, 0));
afterEach(() => {
  vi.restoreAllMocks();
  core.set_use_block_allocator(false);
  configure(...defaults);
});

describe("blocks", () => {
  test("hold whole rows, up to the block size", () => {
    expect(blocksOf(Image.new("RGB", [300, 7])).map((block) => block.byteLength)).toEqual([3600, 3600, 1200]);
    expect(core.get_stats()).toMatchObject({ new_count: 1, allocated_blocks: 3 });
  });

  test("grow to one row where a row is larger", () => {
    expect(blocksOf(Image.new("L", [5000, 2])).map((block) => block.byteLength)).toEqual([5000, 5000]);
  });

  test("start each row on the alignment", () => {
    core.set_alignment(32);
    const { im } = Image.new("L", [33, 3]);
    expect([0, 1, 2].map((y) => im.row(y).byteOffset)).toEqual([0, 64, 128]);
  });

  test("fall back to 4 KB when large ones cannot be had, and then fail cleanly", () => {
    core.set_block_size(1 << 20);
    const take = core.take.bind(core);
    const failAbove = (limit) =>
      vi.spyOn(core, "take").mockImplementation((size, cleared) => {
        if (size > limit) throw new RangeError("Array buffer allocation failed");
        return take(size, cleared);
      });
    failAbove(4096);
    expect(blocksOf(Image.new("L", [1024, 16]))).toHaveLength(4);
    failAbove(0);
    expect(() => Image.new("L", [1024, 16])).toThrow(MemoryError);
  });

  test("are refused at once for an absurd size", () => {
    expect(() => Image.new("RGB", [2 ** 20, 2 ** 20])).toThrow(MemoryError);
  });

  test("can be one buffer, for sharing", () => {
    core.set_use_block_allocator(true);
    const im = noisy("RGBA", 100, 100);
    expect(new Uint8Array(im.im.row(0).buffer)).toEqual(im.tobytes());
  });
});

describe("the pool", () => {
  test("reuses the blocks of closed images without showing their pixels", () => {
    core.set_blocks_max(2);
    const first = Image.new("L", [64, 192], 255);
    const blocks = blocksOf(first);
    first.close();
    expect(core.get_stats()).toMatchObject({ blocks_cached: 2, freed_blocks: 1 });

    const second = Image.new("L", [60, 70], null);
    expect(blocksOf(second).every((block) => blocks.includes(block))).toBe(true);
    expect(second.getextrema()).toEqual([0, 0]);
    expect(core.get_stats()).toMatchObject({ allocated_blocks: 3, reused_blocks: 2, blocks_cached: 0 });
  });

  test("replaces a block that is too small, and can be emptied", () => {
    core.set_blocks_max(4);
    Image.new("L", [1, 1]).close();
    Image.new("L", [64, 128]).close();
    expect(core.get_stats()).toMatchObject({ reallocated_blocks: 1, blocks_cached: 2 });
    core.clear_cache();
    expect(core.get_stats()).toMatchObject({ freed_blocks: 2, blocks_cached: 0 });
  });

  test("never takes a user's buffer", () => {
    core.set_blocks_max(4);
    Image.frombuffer("L", [2, 2], new Uint8Array(4)).close();
    expect(core.get_stats().blocks_cached).toBe(0);
  });
});

test("closing frees a large block at once, and only its own memory", () => {
  core.set_block_size(1 << 20);
  const [im, shared] = [Image.new("L", [1024, 1024]), new Uint8Array(1 << 20)];
  const [block] = blocksOf(im);
  im.close();
  Image.frombuffer("L", [1024, 1024], shared).close();
  expect([block.byteLength, shared.length]).toEqual([0, 1 << 20]);
});

test("use after close is a ValueError, through earlier handles too", () => {
  let im, access;
  {
    using scoped = Image.new("L", [2, 2]);
    [im, access] = [scoped, scoped.load()];
  }
  for (const use of [() => im.copy(), () => im.tobytes(), () => im.toBuffer("PNG"), () => access.get(0, 0)]) {
    expect(use).toThrow(ValueError);
    expect(use).toThrow(/this image is closed/);
  }
  expect(() => im.close()).not.toThrow();
});

test("settings refuse bad values", () => {
  for (const alignment of [0, 3, 256]) expect(() => core.set_alignment(alignment)).toThrow(ValueError);
  for (const size of [0, 4000]) expect(() => core.set_block_size(size)).toThrow(ValueError);
  expect(() => core.set_blocks_max(-1)).toThrow(ValueError);
});

test("the environment sets the allocator, and a bad value warns and is ignored", () => {
  const read = (variables) => {
    const arena = new Arena((name) => variables[name]);
    return [arena.get_alignment(), arena.get_block_size(), arena.get_blocks_max()];
  };
  const warn = vi.spyOn(host, "warn").mockImplementation(() => {});
  expect(read({ PILLOW_ALIGNMENT: "32", PILLOW_BLOCK_SIZE: "2M", PILLOW_BLOCKS_MAX: "1k" })).toEqual([
    32,
    2 << 20,
    1024,
  ]);
  expect(warn).not.toHaveBeenCalled();
  expect(read({ PILLOW_ALIGNMENT: "15", PILLOW_BLOCK_SIZE: "1024", PILLOW_BLOCKS_MAX: "many" })).toEqual([
    1,
    16 << 20,
    0,
  ]);
  expect(warn.mock.calls.map(([message]) => message.split(" ")[0])).toEqual([
    "PILLOW_ALIGNMENT",
    "PILLOW_BLOCK_SIZE",
    "PILLOW_BLOCKS_MAX",
  ]);
});

test("frombuffer shares memory until the image is changed", () => {
  const data = Uint8Array.of(1, 2, 3, 4);
  const im = Image.frombuffer("L", [2, 2], data, "raw", "L", 0, -1);
  data[0] = 9;
  expect(im.getdata()).toEqual([3, 4, 9, 2]);
  im.putpixel([0, 0], 0);
  expect([im.readonly, ...data]).toEqual([false, 9, 2, 3, 4]);
});

test.each([
  [3, 40],
  [-3, -40],
  [5, 0],
])("an image pasted into itself at (%i, %i) is not smeared", (x, y) => {
  for (const mask of [null, noisy("L", 300, 200, 2)]) {
    const [im, expected] = [noisy("RGB", 300, 200), noisy("RGB", 300, 200)];
    expected.paste(im, [x, y], mask);
    im.paste(im, [x, y], mask);
    expect(Buffer.compare(im.tobytes(), expected.tobytes())).toBe(0);
  }
});

test.each(["L", "RGB", "RGBA", "F", "I;16"] as const)(
  "nothing stale shows in what is made from an empty %s image",
  (mode) => {
    for (const size of [
      [0, 0],
      [0, 7],
      [7, 0],
    ] as const) {
      const empty = Image.new(mode, size);
      const results = [0, 2, 1].map((filter) => empty.resize([9, 9], filter));
      results.push(
        empty.crop([0, 0, 9, 9]),
        empty.transform([9, 9], Image.AFFINE, [1, 0, 0, 0, 1, 0], Image.BILINEAR),
      );
      for (const result of results) expect(result.tobytes().every((byte) => byte === 0)).toBe(true);
    }
  },
);
