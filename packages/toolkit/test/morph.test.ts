import { BytesIO, Image, ImageMorph, RuntimeError, ValueError } from "pillow-ts";
import { expect, test } from "vitest";

function picture(...rows: string[]): Image {
  const bytes = Uint8Array.from(rows.join(""), (cell) => (cell === "#" ? 255 : 0));
  return Image.frombytes("L", [rows[0].length, rows.length], bytes);
}

test("dilation grows a dot into a cross", () => {
  const dot = picture(".....", ".....", "..#..", ".....", ".....");
  const [changed, result] = new ImageMorph.MorphOp({ op_name: "dilation4" }).apply(dot);
  expect(changed).toBe(4);
  expect(result.tobytes()).toEqual(picture(".....", "..#..", ".###.", "..#..", ".....").tobytes());
});

test("a table survives saving and loading", () => {
  const [edge, loaded, file] = [
    new ImageMorph.MorphOp({ op_name: "edge" }),
    new ImageMorph.MorphOp(),
    new BytesIO(),
  ];
  edge.save_lut(file);
  loaded.load_lut(file.getvalue());
  expect(loaded.lut).toEqual(edge.lut);
  expect(() => loaded.load_lut(new Uint8Array(511))).toThrow(ValueError);
  expect(() => loaded.apply(picture("#"))).toThrow(RuntimeError);
});

test("bad patterns and names are refused", () => {
  expect(() => new ImageMorph.MorphOp({ patterns: ["4:(... .1.)->1"] })).toThrow(
    /cannot be read as a pattern/,
  );
  expect(() => new ImageMorph.LutBuilder({ op_name: "constructor" as never })).toThrow(
    /no built-in operation/,
  );
});
