import { dataUrlBytes, host, isPath, OSError, readSource, show, type Source } from "@pillow-ts/core";
import { adviceFor, chooseTypefaces } from "./installed/choose.ts";
import { hasFontExtension, SystemFiles } from "./installed/folders.ts";
import { FontFileData } from "./sfnt/open.ts";
import { Typeface } from "./typeface.ts";

function attemptRead(path: string): FontFileData | OSError {
  try {
    return FontFileData.at(path);
  } catch (error) {
    if (error instanceof OSError) return error;
    throw error;
  }
}

/** A path that names no file is looked for by its name in the system's font folders, and then taken for a family. */
export function openFont(source: Source, index: number, encoding: string): Typeface {
  const ofBytes = (bytes: Uint8Array): Typeface => Typeface.of(FontFileData.of(bytes), null, index, encoding);
  if (!isPath(source)) return ofBytes(readSource(source));
  const inline = dataUrlBytes(source);
  if (inline) return ofBytes(inline);
  const path = host.toPath(source);
  const file = attemptRead(path);
  if (file instanceof FontFileData) return Typeface.of(file, path, index, encoding);

  // Programs try one file after another, and should not wait for the index to learn that a file is missing.
  const mayBeFamily = !hasFontExtension(path) && !/[\\/]/.test(path);
  const found = SystemFiles.search((files) => {
    const elsewhere = files.named(path);
    const other = elsewhere === undefined ? null : attemptRead(elsewhere);
    if (other instanceof FontFileData) return Typeface.of(other, elsewhere ?? null, index, encoding);
    return mayBeFamily ? chooseTypefaces({ families: [path] })?.[0].withEncoding(encoding) : null;
  });
  if (found) return found;

  if (mayBeFamily) {
    const message = `cannot open the font ${show(path)}: no file or installed font has that name`;
    throw new OSError(`${message}. ${adviceFor(path)}`, { cause: file });
  }
  const advice =
    host.system === "browser" ? "fetch it and pass the bytes" : "nor is it in the system's font folders";
  throw new OSError(`cannot open the font ${show(path)}: ${file.message}; ${advice}`, { cause: file });
}
