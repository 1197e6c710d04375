import type { Tables } from "./tables.ts";

const [UNICODE, MACINTOSH, WINDOWS] = [0, 1, 3];
const [FAMILY, TYPOGRAPHIC_FAMILY, WWS_FAMILY] = [1, 16, 21];
const NAMES_ARE_WWS = 1 << 8;

interface NameRecord {
  readonly platform: number;
  readonly language: number;
  readonly bytes: Uint8Array;
}

function recordsOf(tables: Tables, id: number): NameRecord[] {
  if (!tables.has("name")) return [];
  const table = tables.read("name", 2);
  const [count, strings] = [table.u16(), table.u16()];
  return table
    .list(count, () => table.list(6, () => table.u16()))
    .filter((fields) => fields[3] === id && fields[4] > 0)
    .map(([platform, , language, , length, offset]) => ({
      platform,
      language,
      bytes: table.bytes.subarray(strings + offset, strings + offset + length),
    }));
}

/** The first spelling of a name, without its zero bytes, which leaves ASCII whatever the encoding. */
export function nameBytes(tables: Tables, id: number): Uint8Array {
  return recordsOf(tables, id)[0]?.bytes.filter((byte) => byte !== 0) ?? new Uint8Array(0);
}

/** A name in English if possible, with "?" for what is not ASCII. */
export function asciiName(tables: Tables, id: number): string | null {
  const records = recordsOf(tables, id);
  const record =
    records.findLast(({ platform, language }) => platform === WINDOWS && (language & 0x3ff) === 9) ??
    records.findLast(({ platform, language }) => platform === MACINTOSH && language === 0) ??
    records.find(({ platform }) => platform === MACINTOSH || platform === WINDOWS) ??
    records.find(({ platform }) => platform === UNICODE);
  if (!record) return null;
  const { bytes, platform } = record;
  let name = "";
  for (let at = 0, width = platform === MACINTOSH ? 1 : 2; at + width <= bytes.length; at += width) {
    const code = width === 1 ? bytes[at] : (bytes[at] << 8) | bytes[at + 1];
    if (code === 0) break;
    name += code < 32 || code > 127 ? "?" : String.fromCharCode(code);
  }
  return name;
}

export function familyAndStyle(tables: Tables): [family: string | null, style: string | null] {
  const skipsWws = tables.has("OS/2") && tables.read("OS/2", 62).u16() & NAMES_ARE_WWS;
  const ids = skipsWws ? [TYPOGRAPHIC_FAMILY, FAMILY] : [WWS_FAMILY, TYPOGRAPHIC_FAMILY, FAMILY];
  // The id of each style follows that of its family.
  const best = (offset: number): string | null =>
    ids.map((id) => asciiName(tables, id + offset)).find((name) => name !== null) ?? null;
  return [best(0), best(1)];
}
