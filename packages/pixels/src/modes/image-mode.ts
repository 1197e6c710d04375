import { KeyError, show } from "@pillow-ts/platform";
import { isMode, layoutOf, type Mode } from "./layout.ts";

export interface ModeDescriptor {
  /** The mode's name. */
  readonly mode: string;
  /** The names of its bands, such as `["R", "G", "B"]`. */
  readonly bands: string[];
  /** The plain mode of the same family: `"L"`, `"RGB"` or `"P"`. */
  readonly basemode: Mode;
  /** The mode of one band. */
  readonly basetype: Mode;
  /** The sample type in NumPy's notation. */
  readonly typestr: string;
}

/** The prototype of the descriptors, which makes each one print as its mode. */
class Descriptor {
  toString(this: ModeDescriptor): string {
    return this.mode;
  }
}

const describe = (fields: ModeDescriptor): ModeDescriptor => Object.assign(new Descriptor(), fields);

const TYPE_STRINGS = { "1": "|b1", I: "<i4", F: "<f4" } as Partial<Record<Mode, string>>;

/** Describes a mode. Integer layouts that exist only in files, such as `"I;32BS"`, are known too. */
export function getmode(mode: string): ModeDescriptor {
  const [, bits, order, signed] = /^I;(16|32)([LBN]?)(S?)$/.exec(mode) ?? [];
  if (bits) {
    const typestr = `${order === "B" ? ">" : "<"}${signed ? "i" : "u"}${Number(bits) / 8}`;
    return describe({ mode, bands: ["I"], basemode: "L", basetype: "L", typestr });
  }
  if (!isMode(mode)) throw new KeyError(`unknown mode ${show(mode)}`);
  const bands = [...layoutOf(mode).bandNames];
  return describe({
    mode,
    bands,
    basemode: mode === "P" ? "P" : bands.length > 2 || mode === "PA" ? "RGB" : "L",
    basetype: mode === "I" || mode === "F" ? mode : "L",
    typestr: TYPE_STRINGS[mode] ?? "|u1",
  });
}
