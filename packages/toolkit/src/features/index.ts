import { type Args, bind, host, registry, show, ValueError, warn } from "@pillow-ts/core";

// Pillow's names for its optional libraries. True means that pillow-ts does that library's job.

type Table = Readonly<Record<string, boolean>>;

/** The names that `check_module` knows, each with its answer. */
export const modules: Table = {
  pil: true,
  tkinter: false,
  freetype2: true,
  littlecms2: true,
  webp: true,
  avif: true,
};
/** The names that `check_codec` knows, each with its answer. */
export const codecs: Table = { jpg: true, jpg_2000: true, zlib: true, libtiff: true };
/** The names that `check_feature` knows, each with its answer. */
export const features: Table = {
  raqm: true,
  fribidi: true,
  harfbuzz: true,
  libjpeg_turbo: true,
  mozjpeg: false,
  zlib_ng: false,
  libimagequant: false,
  xcb: false,
};
const ALL: Table = { ...modules, ...features, ...codecs };

/** The version of Pillow whose behaviour we follow. */
const PILLOW_VERSION = "12.3.0";
/** Libraries that are built in. */
const EMBEDDED = { littlecms2: "2.16", avif: "1.0.1", jpg_2000: "2.5.4", webp: "1.1.0", harfbuzz: "15.0.0" };
/** Libraries whose job our own code does, at the versions against which its results are tested. */
const MATCHED = {
  pil: PILLOW_VERSION,
  freetype2: "2.12.1",
  raqm: "0.7.0",
  jpg: "6.2",
  libjpeg_turbo: "2.1.5",
  libtiff: "4.5.0",
};
const VERSIONS = new Map(Object.entries({ ...EMBEDDED, ...MATCHED }));
/** The zlib of which pako is a port. */
const PAKO_ZLIB = "1.3.2";

function zlibVersion(): string {
  const { process } = globalThis as { process?: { versions?: { zlib?: string } } };
  const own = host.system === "browser" ? null : process?.versions?.zlib?.match(/^\d+(\.\d+)+/);
  return own?.[0] ?? PAKO_ZLIB;
}

function lookUp(table: Table, kind: string, name: string): boolean {
  if (Object.hasOwn(table, name)) return table[name];
  throw new ValueError(`no ${kind} is named ${show(name)}; use one of ${Object.keys(table).join(", ")}`);
}

const supported = (table: Table): string[] => Object.keys(table).filter((name) => table[name]);

/** Whether one of `modules` is available. Another name is a ValueError. */
export const check_module = (feature: string): boolean => lookUp(modules, "module", feature);
/** Whether one of `codecs` is available. Another name is a ValueError. */
export const check_codec = (feature: string): boolean => lookUp(codecs, "codec", feature);
/** Whether one of `features` is available. Another name is a ValueError. */
export const check_feature = (feature: string): boolean => lookUp(features, "feature", feature);

/** Whether a module, a codec or a feature is available. An unknown name warns. */
export function check(feature: string): boolean {
  if (!Object.hasOwn(ALL, feature))
    warn(`no module, codec or feature is named ${show(feature)}; get_supported() lists those that work`);
  return ALL[feature] === true;
}

/** The version of the library that does the job here, or whose results are matched. Null if there is neither. */
export function version(feature: string): string | null {
  return feature === "zlib" ? zlibVersion() : (VERSIONS.get(feature) ?? null);
}

/** As `version`, but a name that is not in `modules` is a ValueError. */
export const version_module = (feature: string): string | null =>
  check_module(feature) ? version(feature) : null;
/** As `version`, but a name that is not in `codecs` is a ValueError. */
export const version_codec = (feature: string): string | null =>
  check_codec(feature) ? version(feature) : null;
/** As `version`, but a name that is not in `features` is a ValueError. */
export const version_feature = (feature: string): string | null =>
  check_feature(feature) ? version(feature) : null;

/** The names in `modules` that are available. */
export const get_supported_modules = (): string[] => supported(modules);
/** The names in `codecs` that are available. */
export const get_supported_codecs = (): string[] => supported(codecs);
/** The names in `features` that are available. */
export const get_supported_features = (): string[] => supported(features);
/** The names of all that is available. */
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
