import { type Args, bind, host, registry, show, ValueError, warn } from "@pillow-ts/core";

// Pillow's names for its optional libraries. True means that pillow-ts does that library's job.

const MODULES = { pil: true, tkinter: false, freetype2: true, littlecms2: true, webp: true, avif: true };
const CODECS = { jpg: true, jpg_2000: true, zlib: true, libtiff: true };
const FEATURES = {
  raqm: true,
  fribidi: true,
  harfbuzz: true,
  libjpeg_turbo: true,
  mozjpeg: false,
  zlib_ng: false,
  libimagequant: false,
  xcb: false,
};
const ALL: Record<string, boolean> = { ...MODULES, ...FEATURES, ...CODECS };

/** The version of Pillow whose behaviour we follow. */
const PILLOW_VERSION = "12.3.0";
const VERSIONS = new Map(
  Object.entries({ pil: PILLOW_VERSION, littlecms2: "2.16", avif: "1.0.1", jpg_2000: "2.5.4" }),
);

function lookUp(table: Record<string, boolean>, kind: string, name: string): boolean {
  if (Object.hasOwn(table, name)) return table[name];
  throw new ValueError(`no ${kind} is named ${show(name)}; use one of ${Object.keys(table).join(", ")}`);
}

const supported = (table: Record<string, boolean>): string[] =>
  Object.keys(table).filter((name) => table[name]);

export const check_module = (feature: string): boolean => lookUp(MODULES, "module", feature);
export const check_codec = (feature: string): boolean => lookUp(CODECS, "codec", feature);
export const check_feature = (feature: string): boolean => lookUp(FEATURES, "feature", feature);

/** Whether a module, a codec or a feature is available. An unknown name warns. */
export function check(feature: string): boolean {
  if (!Object.hasOwn(ALL, feature))
    warn(`no module, codec or feature is named ${show(feature)}; get_supported() lists those that work`);
  return ALL[feature] === true;
}

/** For `"pil"`, the version of Pillow that is matched. For Little CMS, libavif and OpenJPEG, theirs. Others are null. */
export function version(feature: string): string | null {
  return VERSIONS.get(feature) ?? null;
}

export const version_module = (feature: string): string | null =>
  check_module(feature) ? version(feature) : null;
export const version_codec = (feature: string): string | null =>
  check_codec(feature) ? version(feature) : null;
export const version_feature = (feature: string): string | null =>
  check_feature(feature) ? version(feature) : null;

export const get_supported_modules = (): string[] => supported(MODULES);
export const get_supported_codecs = (): string[] => supported(CODECS);
export const get_supported_features = (): string[] => supported(FEATURES);
export const get_supported = (): string[] => supported(ALL);

interface PilInfoOptions {
  /** By default, standard output. */
  out?: { write(text: string): unknown } | null;
  /** Whether to list the registered formats. True by default. */
  supported_formats?: boolean;
}

const PILINFO = { name: "pilinfo", positional: ["out", "supported_formats"] } as const;

function describeFormat(id: string): string {
  const { openers, savers, sequenceSavers, extensions, mimeTypes } = registry;
  const abilities = Object.entries({ open: openers, save: savers, save_all: sequenceSavers }).filter(
    ([, table]) => table.has(id),
  );
  const suffixes = [...extensions.keys()].filter((extension) => extensions.get(extension) === id);
  return `${id} ${mimeTypes.get(id) ?? ""} (${suffixes.join(" ")}): ${abilities.map(([name]) => name).join(", ")}`;
}

/** Prints what this installation supports. */
export function pilinfo(...args: Args<PilInfoOptions, typeof PILINFO.positional>): void {
  // A writer may be an object literal, which must not be taken for named arguments.
  const isWriter = args.length === 1 && "write" in Object(args[0]);
  const { out, supported_formats = true } = bind<PilInfoOptions>(
    PILINFO,
    isWriter ? [{ out: args[0] }] : args,
  );
  const formats = supported_formats
    ? [...new Set([...registry.openers.keys(), ...registry.savers.keys()])].sort()
    : [];
  const text = [
    `pillow-ts on ${host.system}, following Pillow ${PILLOW_VERSION}`,
    `Supported: ${get_supported().join(", ")}`,
    `Not supported: ${Object.keys(ALL)
      .filter((name) => !ALL[name])
      .join(", ")}`,
    ...formats.map(describeFormat),
    "",
  ].join("\n");
  if (out) out.write(text);
  else host.print(new TextEncoder().encode(text));
}
