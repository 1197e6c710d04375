import { checkPixelLimit } from "@pillow-ts/core/plugin";
import { type ImageFile, type Source, UnidentifiedImageError } from "@pillow-ts/core/public";

/** Does what `Image.open` does, for a format that it cannot tell by its content. */
export function openByName<File extends ImageFile.ImageFile>(
  Class: new (fp: Source) => File,
  format: string,
  source: Source,
): File {
  let im: File | undefined;
  try {
    im = new Class(source);
    checkPixelLimit(im.width, im.height);
    return im;
  } catch (cause) {
    im?.close();
    if (!(cause instanceof SyntaxError)) throw cause;
    throw new UnidentifiedImageError(`cannot open the file as ${format}: ${cause.message}`, { cause });
  }
}
