import { type Args, bind, encodeLatin1, show, ValueError } from "@pillow-ts/platform";
import type { Image } from "../image.ts";

interface ToBitmapOptions {
  /** The prefix of the C names. By default `"image"`. */
  name?: string;
}

const TOBITMAP = { name: "tobitmap", positional: ["name"] } as const;
export type ToBitmapArgs = Args<ToBitmapOptions, typeof TOBITMAP.positional>;

const BYTES_PER_LINE = 15;

export function tobitmap(im: Image, args: ToBitmapArgs): Uint8Array {
  const { name = "image" } = bind<ToBitmapOptions>(TOBITMAP, args);
  if (im.mode !== "1") throw new ValueError(`not a bitmap: the mode is ${im.mode}; convert it to "1" first`);
  // The output is C source, so a name must not be able to add code to it.
  if (!/^[\w.-]*$/.test(name))
    throw new ValueError(`name must be letters, digits and underscores, not ${show(name)}`);
  const bytes = im.tobytes("raw", "1;R");
  const items = Array.from(bytes, (byte, i) => {
    const separator = i === bytes.length - 1 ? "\n" : (i + 1) % BYTES_PER_LINE === 0 ? ",\n" : ",";
    return `0x${byte.toString(16).padStart(2, "0")}${separator}`;
  });
  const header = `#define ${name}_width ${im.width}\n#define ${name}_height ${im.height}\n`;
  return encodeLatin1(`${header}static char ${name}_bits[] = {\n${items.join("")}};`);
}
