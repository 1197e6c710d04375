import {
  type BinaryReader,
  type BinaryWriter,
  encodeBytes,
  host,
  isPath,
  isPlainObject,
  KeyError,
  MemoryWriter,
  orMemoryError,
  readSource,
  show,
  showPath,
  ValueError,
  withEncodings,
} from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { formatsNamed } from "./format-names.ts";
import { declaresOptions } from "./format.ts";
import { mergeOptions } from "./frames.ts";
import { registry, type SaveHandler } from "./registry.ts";
import { warnOfUnknownOptions } from "./unknown-options.ts";
import { adviseOnName } from "./unregistered.ts";

/** A path, a `file:` URL, or an object with `write`. */
export type Destination = string | URL | BinaryWriter;

const SMALLER_FILE = "save() it to a path, or save parts that crop() gives";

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
  return { format: format ? formatsNamed(format, registry.savers)[0] : null, options };
}

export function formatOfPath(filename: string): string {
  if (!filename) throw new ValueError('there is no file name to tell the format by; pass one, such as "PNG"');
  const extension = /[^\\/](\.[^.\\/]*)$/.exec(filename)?.[1].toLowerCase() ?? "";
  const format = registry.extensions.get(extension);
  if (format) return format;
  const known = [...registry.extensions.keys()].join(" ");
  throw new ValueError(
    adviseOnName(extension) ??
      `no format goes by the extension ${show(extension)} of ${showPath(filename)}; pass a format, or use ${known}`,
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

/** Adds to what the destination holds, which is not touched until all that is to follow has been made. */
function extend(
  destination: Destination,
  filename: string,
  produce: (fp: BinaryWriter, existing: Uint8Array) => void,
): void {
  const added = new MemoryWriter();
  if (isPath(destination)) {
    const existing = host.readFile(filename);
    produce(added, existing);
    return host.writeFile(filename, (fp) => [existing, added.getvalue()].forEach((part) => fp.write(part)));
  }
  const file = destination as BinaryWriter & BinaryReader;
  if (typeof file.read !== "function" || typeof file.seek !== "function")
    throw new ValueError(
      "append must read the file that it adds to; save to its path, or to a BytesIO that holds it",
    );
  file.seek(0);
  produce(added, readSource(file));
  file.seek(0, 2);
  file.write(added.getvalue());
}

export function save(im: Image, destination: Destination, args: readonly unknown[]): void {
  const { format, options } = bindSaveArgs(args);
  if (!isPath(destination) && typeof destination?.write !== "function") {
    throw new TypeError(`cannot save to ${show(destination)}; pass a path or an object with write`);
  }
  const name = isPath(destination) ? destination : (destination as { name?: unknown }).name;
  const filename = isPath(name) ? host.toPath(name) : "";
  const id = format ?? formatOfPath(filename);
  const handler = findHandler(id, options);
  warnOfUnknownOptions(im, id, handler, options);
  im.load();

  const ownOptions = im.encoderinfo;
  im.encoderinfo = mergeOptions(options, ownOptions);
  try {
    orMemoryError(`this ${id} file`, SMALLER_FILE, () => {
      if (im.encoderinfo.append && declaresOptions(handler) && registry.formats.get(id)?.writes?.appends)
        extend(destination, filename, (fp, existing) => handler(im, fp, filename, existing));
      else if (isPath(destination)) host.writeFile(filename, (fp) => handler(im, fp, filename));
      else handler(im, destination, filename);
    });
  } finally {
    im.encoderinfo = ownOptions;
  }
}

/** `name` is the path that the bytes are meant for, which some formats look at. */
export function toBuffer(im: Image, args: readonly unknown[], name?: string): Uint8Array<ArrayBuffer> {
  const { format, options } = bindSaveArgs(args);
  const file = Object.assign(new MemoryWriter(), { name });
  save(im, file, [format ?? im.format, options]);
  return withEncodings(orMemoryError("the file as one buffer", SMALLER_FILE, () => file.getvalue()));
}

export function toDataURL(im: Image, args: readonly unknown[]): string {
  const { format, options } = bindSaveArgs(args);
  const own = im.format?.toUpperCase() ?? "";
  const id = format ?? (registry.savers.has(own) ? own : "PNG");
  const type = registry.mimeTypes.get(id) ?? "application/octet-stream";
  return encodeBytes(toBuffer(im, [id, options]), "base64", `data:${type};base64,`);
}
