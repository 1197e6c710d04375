// Colours as the X Window System spells them. CSS took its names from there, so only the differences are listed.

import { ImageColor } from "@pillow-ts/core/public";

/** Names that CSS lacks or has changed; then the brightest of four numbered shades, where the plain name is not it. */
const DIFFERENCES =
  "gray:bebebe green:00ff00 maroon:b03060 purple:a020f0 navyblue:000080 lightslateblue:8470ff lightgoldenrod:eedd82 " +
  "violetred:d02090 antiquewhite1:ffefdb slateblue1:836fff royalblue1:4876ff steelblue1:63b8ff skyblue1:87ceff " +
  "lightskyblue1:b0e2ff slategray1:c6e2ff lightsteelblue1:cae1ff lightblue1:bfefff paleturquoise1:bbffff " +
  "cadetblue1:98f5ff turquoise1:00f5ff darkslategray1:97ffff darkseagreen1:c1ffc1 seagreen1:54ff9f palegreen1:9aff9a " +
  "olivedrab1:c0ff3e darkolivegreen1:caff70 khaki1:fff68f lightgoldenrod1:ffec8b goldenrod1:ffc125 " +
  "darkgoldenrod1:ffb90f rosybrown1:ffc1c1 indianred1:ff6a6a sienna1:ff8247 burlywood1:ffd39b wheat1:ffe7ba " +
  "tan1:ffa54f chocolate1:ff7f24 firebrick1:ff3030 brown1:ff4040 salmon1:ff8c69 darkorange1:ff7f00 coral1:ff7256 " +
  "hotpink1:ff6eb4 pink1:ffb5c5 lightpink1:ffaeb9 palevioletred1:ff82ab maroon1:ff34b3 violetred1:ff3e96 " +
  "orchid1:ff83fa plum1:ffbbff mediumorchid1:e066ff darkorchid1:bf3eff purple1:9b30ff mediumpurple1:ab82ff " +
  "thistle1:ffe1ff";

/** The brightness of shades 1 to 4. These give X's own table, but for five samples that are off by one. */
const SHADES = [1, 0.9355, 0.8065, 0.5484];

/** Each sample has one to four digits. */
function fromDigits(digits: string): number[] {
  const length = digits.length / 3;
  return [0, 1, 2].map((i) =>
    parseInt(digits[i * length] + digits[i * length + Math.min(1, length - 1)], 16),
  );
}

function fromName(name: string): number[] | null {
  const digits = new RegExp(`\\b${name}:(\\w+)`).exec(DIFFERENCES)?.[1];
  if (digits) return fromDigits(digits);
  return Object.hasOwn(ImageColor.colormap, name) ? ImageColor.getrgb(name).slice(0, 3) : null;
}

/** Red, green and blue, or null for what is no colour. */
export function parseX11Color(text: string): number[] | null {
  if (/^#([\da-f]{3}){1,4}$/i.test(text)) return fromDigits(text.slice(1));
  const parts = /^([a-z]{1,30})(\d{0,3})$/.exec(
    text.toLowerCase().replaceAll(" ", "").replace("grey", "gray"),
  );
  if (!parts) return null;
  const [, name, number] = parts;
  if (!number) return fromName(name);
  if (name === "gray") return +number > 100 ? null : Array<number>(3).fill(Math.floor(+number * 2.55 + 0.5));
  const shade = SHADES[+number - 1] as number | undefined;
  const brightest = fromName(`${name}1`) ?? fromName(name);
  return shade && brightest ? brightest.map((sample) => Math.floor(sample * shade)) : null;
}
