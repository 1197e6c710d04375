import { type Args, bind, encodeLatin1, orMemoryError, show, ValueError } from "@pillow-ts/platform";
import type { Image } from "../image.ts";

interface ToBitmapOptions {
  /** The prefix of the C names. By default `"image"`. */
  name?: string;
}

const TOBITMAP = { name: "tobitmap", positional: ["name"] } as const;
export type ToBitmapArgs = Args<ToBitmapOptions, typeof TOBITMAP.positional>;

const BYTES_PER_LINE = 15;
const DIGITS = encodeLatin1("0123456789abcdef");
const [ZERO, X, COMMA, NEWLINE] = encodeLatin1("0x,\n");

export function tobitmap(im: Image, args: ToBitmapArgs): Uint8Array {
  const { name = "image" } = bind<ToBitmapOptions>(TOBITMAP, args);
  if (im.mode !== "1")
    throw new ValueError(`an X11 bitmap cannot hold mode ${im.mode}; convert it to "1" first`);
  // The output is C source, so a name must not be able to add code to it.
  if (!/^[\w.-]*$/.test(name))
    throw new ValueError(`name must be letters, digits and underscores, not ${show(name)}`);
  const bytes = im.tobytes("raw", "1;R");
  const sizes = `#define ${name}_width ${im.width}\n#define ${name}_height ${im.height}\n`;
  const [head, tail] = [encodeLatin1(`${sizes}static char ${name}_bits[] = {\n`), encodeLatin1("};")];
  const breaks = Math.floor(Math.max(0, bytes.length - 1) / BYTES_PER_LINE);
  const length = head.length + "0x00,".length * bytes.length + breaks + tail.length;
  const text = orMemoryError("the bitmap's text", "crop() the image first", () => new Uint8Array(length));
  text.set(head);
  let at = head.length;
  for (let i = 0; i < bytes.length; i++) {
    const isLast = i === bytes.length - 1;
    text[at++] = ZERO;
    text[at++] = X;
    text[at++] = DIGITS[bytes[i] >> 4];
    text[at++] = DIGITS[bytes[i] & 15];
    if (!isLast) text[at++] = COMMA;
    if (isLast || (i + 1) % BYTES_PER_LINE === 0) text[at++] = NEWLINE;
  }
  text.set(tail, at);
  return text;
}
