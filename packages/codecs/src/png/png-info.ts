import { type Args, bind, asBytes, concatBytes, deflate, encodeLatin1, show } from "@pillow-ts/core/plugin";
import { ValueError } from "@pillow-ts/core/public";
import { textBytes } from "../shared/text.ts";

type Text = string | Uint8Array;

interface Translation {
  /** A language tag, such as `"de"`. By default none. */
  lang?: Text | null;
  /** The key in that language. By default none. */
  tkey?: Text | null;
}

interface TextOptions {
  /** Compresses the value. False by default. */
  zip?: boolean;
}

interface AddOptions {
  /** Puts a private chunk after the pixels. False by default. */
  after_idat?: boolean;
}

const ITXT = { name: "iTXt", positional: ["lang", "tkey"] } as const;
const ADD = { name: "add", positional: ["data", "after_idat"], required: 1 } as const;
const ADD_TEXT = { name: "add_text", positional: ["value", "zip"], required: 1 } as const;
const ADD_ITXT = { name: "add_itxt", positional: ["value", "lang", "tkey", "zip"], required: 1 } as const;

type AddArguments = AddOptions & {
  /** The chunk's contents. */
  data: Uint8Array;
};
type AddTextArguments = TextOptions & {
  /** The text. */
  value: Text | iTXt;
};
type AddItxtArguments = TextOptions &
  Translation & {
    /** The text. */
    value: Text;
  };

const isLatin1 = (text: string): boolean => !/[\u0100-\uffff]/.test(text);

function latin1(text: Text, name: string): Uint8Array {
  if (typeof text !== "string") return asBytes(text, name);
  if (isLatin1(text)) return encodeLatin1(text);
  throw new ValueError(`${name} must be Latin-1 text, not ${show(text)}`);
}

function utf8(text: Text | null | undefined, name: string): Uint8Array {
  return textBytes(text ?? "", name);
}

/** Text that carries its language, for `PngInfo.add_text`. */
export class iTXt extends String {
  /** A language tag, such as `"de"`, or null. */
  lang: Text | null;
  /** The key in that language, or null. */
  tkey: Text | null;

  constructor(text: string, ...args: Args<Translation, typeof ITXT.positional>) {
    super(text);
    const { lang = null, tkey = null } = bind<Translation>(ITXT, args);
    this.lang = lang;
    this.tkey = tkey;
  }
}

/** Chunks to write, for the `pnginfo` option of `save`. */
export class PngInfo {
  /** The chunks so far. */
  chunks: [cid: Uint8Array, data: Uint8Array, after_idat: boolean][] = [];

  /** Appends any chunk. `cid` is its four letters. */
  add(cid: Text, ...args: Args<AddArguments, typeof ADD.positional>): void {
    const { data, after_idat = false } = bind<AddArguments>(ADD, args);
    const type = latin1(cid, "cid");
    if (type.length !== 4) throw new ValueError(`cid must be four letters, not ${show(cid)}`);
    this.chunks.push([type, asBytes(data, "data"), after_idat]);
  }

  /** Appends text as a tEXt or zTXt chunk, or as iTXt if Latin-1 cannot hold it. */
  add_text(key: Text, ...args: Args<AddTextArguments, typeof ADD_TEXT.positional>): void {
    const { value, zip = false } = bind<AddTextArguments>(ADD_TEXT, args);
    if (value instanceof iTXt) return this.add_itxt(key, String(value), value.lang, value.tkey, zip);
    if (typeof value === "string" && !isLatin1(value)) return this.add_itxt(key, value, { zip });
    const [name, bytes] = [latin1(key, "key"), latin1(value, "value")];
    if (zip) this.add("zTXt", concatBytes([name, [0, 0], deflate(bytes)]));
    else this.add("tEXt", concatBytes([name, [0], bytes]));
  }

  /** Appends text as UTF-8, with its language. */
  add_itxt(key: Text, ...args: Args<AddItxtArguments, typeof ADD_ITXT.positional>): void {
    const { value, lang, tkey, zip = false } = bind<AddItxtArguments>(ADD_ITXT, args);
    const bytes = utf8(value, "value");
    const header = [
      latin1(key, "key"),
      [0, zip ? 1 : 0, 0],
      utf8(lang, "lang"),
      [0],
      utf8(tkey, "tkey"),
      [0],
    ];
    this.add("iTXt", concatBytes([...header, zip ? deflate(bytes) : bytes]));
  }
}
