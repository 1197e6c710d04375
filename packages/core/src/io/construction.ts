// How `new PngImageFile(path)` comes to open its file, for any subclass.
//
// JavaScript sets a subclass's fields after the base constructor has returned, and nothing runs after that. So the
// constructor cannot call `_open`. Instead it rehearses on a second instance, which throws what is wrong with the file,
// and the caller's instance runs `_open` when it is first touched after its constructors. `Image.open` needs none of
// this, since it calls `_open` itself.

import { isMode } from "@pillow-ts/pixels";
import {
  type BinaryReader,
  EOFError,
  IndexError,
  KeyError,
  openSource,
  show,
  type Source,
} from "@pillow-ts/platform";
import type { ImageFile } from "./image-file.ts";
import { registry } from "./registry.ts";
import { isCallerOpening, unopened } from "./unopened.ts";

type FileClass<File = ImageFile> = new (fp: BinaryReader, filename: string) => File;
type OpenedSource = ReturnType<typeof openSource>;
type Touch = (im: ImageFile, key?: unknown) => void;

/** What the constructor of `ImageFile` is to do. */
export interface Construction extends OpenedSource {
  /** Gives what stands for the new object from then on. */
  wrap?: (im: object) => object;
}

/** What a header of another format, or a short one, makes `_open` throw. A DataView throws RangeError. */
const MISMATCHES = [RangeError, TypeError, IndexError, KeyError, EOFError];
const TRAPS = [
  "get",
  "set",
  "has",
  "ownKeys",
  "defineProperty",
  "getOwnPropertyDescriptor",
  "getPrototypeOf",
] as const;

let rehearsal: (Construction & { Class: FileClass }) | null = null;

/** Reports each touch of an object, until the returned `stop` is called. */
function watcher(touch: Touch): { wrap: (im: object) => object; stop: () => void } {
  const handler: Record<string, unknown> = {};
  let proxy: ImageFile;
  let depth = 0;
  for (const trap of TRAPS) {
    handler[trap] = (...args: unknown[]): unknown => {
      // An assignment leads to further traps, and V8 may set a class field by either way. Each is one touch.
      if (depth === 0) touch(proxy, args[1]);
      depth++;
      try {
        return Reflect.apply(Reflect[trap], null, args) as unknown;
      } finally {
        depth--;
      }
    };
  }
  return {
    wrap: (im) => (proxy = new Proxy(im, handler) as ImageFile),
    stop: () => TRAPS.forEach((trap) => Reflect.deleteProperty(handler, trap)),
  };
}

/** Reads the header that is at `start`. A file of another format gets a SyntaxError. */
function openAt(im: ImageFile, start: number): void {
  const { fp } = im;
  const id = im.format ?? "";
  fp.seek(start);
  const prefix = fp.read(16);
  // A format's `_open` may count on its signature having been tested.
  const isRegistered = registry.formats.get(id)?.load().open === im.constructor;
  if (isRegistered && registry.openers.get(id)?.accept?.(prefix) === false) {
    throw new SyntaxError(`the file does not start like ${id}; Image.open finds its format`);
  }
  fp.seek(start);
  try {
    im._open();
  } catch (cause) {
    if (!MISMATCHES.some((Kind) => cause instanceof Kind)) throw cause;
    throw new SyntaxError(`the header is cut short or of another format: ${String(cause)}`, { cause });
  }
  if (!isMode(im.mode) || !(im.width > 0 && im.height > 0)) {
    throw new SyntaxError(`the header gives mode ${show(im.mode)} and size ${show(im.size)}`);
  }
}

/** Opens a file that lies inside another, such as an icon's PNG. Unlike `new`, it reads the header only once. */
export function openAs<File extends ImageFile>(
  Class: FileClass<File>,
  source: Uint8Array | BinaryReader,
): File {
  const { fp } = openSource(source);
  const im = unopened(() => new Class(fp, ""));
  openAt(im, fp.tell());
  im.afterOpen();
  return im;
}

/** Makes the second instance, and counts how often its constructors touch it. Null if they want other arguments. */
function rehearse(Class: FileClass, { fp, filename }: OpenedSource): [ImageFile, touches: number] | null {
  let touches = 0;
  const { wrap, stop } = watcher(() => touches++);
  const outer = rehearsal;
  rehearsal = { Class, fp, filename, wrap };
  try {
    return [new Class(fp, filename), touches];
  } catch {
    return null;
  } finally {
    stop();
    rehearsal = outer;
  }
}

export function planConstruction(
  Class: FileClass,
  hasHeader: boolean,
  source: Source,
  filename?: string | null,
): Construction {
  if (rehearsal?.Class === Class) return rehearsal;
  const isReader = typeof (source as Partial<BinaryReader> | null)?.read === "function";
  if (isReader && (isCallerOpening() || !hasHeader))
    return { fp: source as BinaryReader, filename: filename ?? "" };

  const file = openSource(source);
  file.filename ||= filename ?? "";
  const start = file.fp.tell();
  const rehearsed = hasHeader && rehearse(Class, file);
  if (!rehearsed) return file;
  const [twin, touches] = rehearsed;
  try {
    // With a reader and a name, the caller may mean to move the reader and then call `_open`.
    if ((!isReader || filename == null) && !isMode(twin.mode)) openAt(twin, start);
    file.fp.seek(start);
  } catch (error) {
    file.close?.();
    throw error;
  }

  let touchesLeft = touches;
  const { wrap, stop } = watcher((im, key) => {
    if (key !== "_open" && touchesLeft-- > 0) return;
    stop();
    if (key === "_open" || isMode(im.mode)) return;
    openAt(im, start);
    im.afterOpen();
  });
  return { ...file, wrap };
}
