// The "name" table: https://learn.microsoft.com/typography/opentype/spec/name
import type { Tables } from "./tables.ts";

const [UNICODE, MACINTOSH, WINDOWS] = [0, 1, 3];
export const [FAMILY, TYPOGRAPHIC_FAMILY, WWS_FAMILY] = [1, 16, 21];
const NAMES_ARE_WWS = 1 << 8;
const MACINTOSH_ENCODINGS: Partial<Record<number, string>> = {
  1: "shift_jis",
  2: "big5",
  3: "euc-kr",
  7: "x-mac-cyrillic",
  25: "gbk",
};

/** One spelling of one name. */
export interface NameRecord {
  readonly platform: number;
  readonly encoding: number;
  readonly language: number;
  readonly id: number;
  readonly bytes: Uint8Array;
}

export function nameRecords(tables: Tables, isWanted: (id: number) => boolean): NameRecord[] {
  if (!tables.has("name")) return [];
  const table = tables.read("name", 2);
  const [count, strings] = [table.u16(), table.u16()];
  const records: NameRecord[] = [];
  for (let i = 0; i < count; i++) {
    const id = table.seek(12 + 12 * i).u16();
    if (!isWanted(id)) continue;
    const length = table.u16();
    const start = strings + table.u16();
    if (length === 0) continue;
    records.push({
      platform: table.skip(-12).u16(),
      encoding: table.u16(),
      language: table.u16(),
      id,
      bytes: table.bytes.subarray(start, start + length),
    });
  }
  return records;
}

const recordsOf = (tables: Tables, id: number): NameRecord[] => nameRecords(tables, (other) => other === id);

/** The first spelling of a name, without its zero bytes, which leaves ASCII whatever the encoding. */
export function nameBytes(tables: Tables, id: number): Uint8Array {
  return recordsOf(tables, id)[0]?.bytes.filter((byte) => byte !== 0) ?? new Uint8Array(0);
}

/** Of the spellings of a name, the English one if there is one. */
export function mainSpelling(records: readonly NameRecord[]): NameRecord | undefined {
  return (
    records.findLast(({ platform, language }) => platform === WINDOWS && (language & 0x3ff) === 9) ??
    records.findLast(({ platform, language }) => platform === MACINTOSH && language === 0) ??
    records.find(({ platform }) => platform === WINDOWS) ??
    records.find(({ platform }) => platform === UNICODE || platform === MACINTOSH)
  );
}

/** Some fonts pad their names with zeros. */
export const withoutPadding = (name: string): string => name.split("\0", 1)[0];

export function decodeName({ platform, encoding, bytes }: NameRecord): string {
  if (platform === MACINTOSH && bytes.some((byte) => byte > 127))
    return withoutPadding(new TextDecoder(MACINTOSH_ENCODINGS[encoding] ?? "macintosh").decode(bytes));
  let name = "";
  for (let at = 0, width = platform === MACINTOSH ? 1 : 2; at + width <= bytes.length; at += width)
    name += String.fromCharCode(width === 1 ? bytes[at] : (bytes[at] << 8) | bytes[at + 1]);
  return withoutPadding(name);
}

export function nameOf(tables: Tables, id: number): string | null {
  const record = mainSpelling(recordsOf(tables, id));
  return record ? decodeName(record) : null;
}

export function familyAndStyle(tables: Tables): [family: string | null, style: string | null] {
  const skipsWws = tables.has("OS/2") && tables.read("OS/2", 62).u16() & NAMES_ARE_WWS;
  const ids = skipsWws ? [TYPOGRAPHIC_FAMILY, FAMILY] : [WWS_FAMILY, TYPOGRAPHIC_FAMILY, FAMILY];
  // The id of each style follows that of its family.
  const best = (offset: number): string | null =>
    ids.map((id) => nameOf(tables, id + offset)).find((name) => name !== null) ?? null;
  return [best(0), best(1)];
}
