import type { Random } from "../../src/random.ts";
import type { Suite } from "../../src/record.ts";

function pattern(random: Random): string {
  const row = () => Array.from({ length: 3 }, () => random.pick([..."01..X"])).join("");
  const symmetry = random.pick(["1", "4", "M", "N", "4M", "MN"]);
  return `${symmetry}${random.pick([":", ": ", ""])}(${row()} ${row()}\n${row()}) -> ${random.int(0, 1)}`;
}

export const morphTables: Suite = ({ ImageMorph, list }, random) => {
  const builder = new ImageMorph.LutBuilder(list([pattern(random), pattern(random)]));
  builder.add_patterns(list([pattern(random)]));
  return [builder.get_lut(), builder.build_default_lut(), builder.build_lut()];
};

// Pillow writes outside an image of width 0.
export const morphOperations: Suite = ({ ImageMorph, picture }, random) => {
  const op_name = random.pick(["corner", "dilation4", "dilation8", "erosion4", "erosion8", "edge"] as const);
  const op = new ImageMorph.MorphOp(
    random.pick([
      { op_name },
      { patterns: [pattern(random)] },
      { lut: random.bytes(512).map((byte) => byte & 3) },
    ]),
  );
  const size = random.chance(0.05)
    ? ([random.int(4090, 4200), random.int(3, 60)] as const)
    : random.size({ empty: false });
  const im = picture(random.pick(["1", "1", "1", "L", "L", "P"] as const), size);
  return size[0] > 1000 ? op.apply(im) : [op.apply(im), op.match(im), op.get_on_pixels(im)];
};
