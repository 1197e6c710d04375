import {
  type BinaryWriter,
  host,
  isPath,
  isPlainObject,
  KeyError,
  MemoryWriter,
  show,
  ValueError,
} from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { registry, type SaveHandler } from "./registry.ts";
import { adviseOnName } from "./unregistered.ts";

/** A path, a `file:` URL, or an object with `write`. */
export type Destination = string | URL | BinaryWriter;

interface SaveRequest {
  format: string | null;
  options: Record<string, unknown>;
}

export function bindSaveArgs([first, second, ...extra]: readonly unknown[]): SaveRequest {
  const [positional, named = {}] =
    isPlainObject(first) && second === undefined ? [null, first] : [first, second];
  if (extra.length > 0 || !isPlainObject(named)) {
    throw new TypeError(`options of save() go by name in one object, not as ${show(second)}`);
  }
  const { format: namedFormat, ...options } = named;
  const format = positional ?? namedFormat ?? null;
  if (format !== null && typeof format !== "string") {
    throw new TypeError(`format must be a name such as "PNG", not ${show(format)}`);
  }
  return { format: format?.toUpperCase() || null, options };
}

export function formatOfPath(filename: string): string {
  if (!filename) throw new ValueError('there is no file name to tell the format by; pass one, such as "PNG"');
  const extension = /[^\\/](\.[^.\\/]*)$/.exec(filename)?.[1].toLowerCase() ?? "";
  const format = registry.extensions.get(extension);
  if (format) return format;
  const known = [...registry.extensions.keys()].join(" ");
  throw new ValueError(
    adviseOnName(extension) ??
      `unknown file extension ${show(extension)} in "${filename}"; pass a format, or use ${known}`,
  );
}

function findHandler(format: string, { save_all, append_images }: SaveRequest["options"]): SaveHandler {
  const appends = append_images != null && (append_images as unknown[]).length !== 0;
  const all = save_all ?? (appends && registry.sequenceSavers.has(format));
  const handlers = all ? registry.sequenceSavers : registry.savers;
  const handler = handlers.get(format);
  if (handler) return handler;
  const meant = registry.extensions.get(`.${format.toLowerCase()}`);
  const advice =
    meant && meant !== format ? `did you mean "${meant}"?` : `use ${[...handlers.keys()].join(", ")}`;
  throw new KeyError(
    adviseOnName(format) ?? `cannot save ${all ? "several frames " : ""}as ${show(format)}; ${advice}`,
  );
}

export function save(im: Image, destination: Destination, args: readonly unknown[]): void {
  const { format, options } = bindSaveArgs(args);
  if (!isPath(destination) && typeof destination?.write !== "function") {
    throw new TypeError(`cannot save to ${show(destination)}; pass a path or an object with write`);
  }
  const name = isPath(destination) ? destination : (destination as { name?: unknown }).name;
  const filename = isPath(name) ? host.toPath(name) : "";
  const handler = findHandler(format ?? formatOfPath(filename), options);
  im.load();

  const ownOptions = im.encoderinfo;
  im.encoderinfo = { ...options, ...ownOptions };
  try {
    if (isPath(destination)) host.writeFile(filename, (fp) => handler(im, fp, filename));
    else handler(im, destination, filename);
  } finally {
    im.encoderinfo = ownOptions;
  }
}

export function toBuffer(im: Image, args: readonly unknown[]): Uint8Array<ArrayBuffer> {
  const { format, options } = bindSaveArgs(args);
  const file = new MemoryWriter();
  save(im, file, [format ?? im.format, options]);
  return file.getvalue();
}
