// SIMD has no gather, so lookups are scalar. At a fixed address, a table costs no arithmetic.

const TABLES = memory.data(1024, 64);

/** Takes four tables of 256 bytes. */
export function setTables(tables: usize): void {
  memory.copy(TABLES, tables, 1024);
}

// @inline
function lookUpWord(at: usize, hasFourth: bool): void {
  store<u8>(at, load<u8>(load<u8>(at), TABLES));
  store<u8>(at, load<u8>(load<u8>(at, 1), TABLES + 256), 1);
  store<u8>(at, load<u8>(load<u8>(at, 2), TABLES + 512), 2);
  if (hasFourth) store<u8>(at, load<u8>(load<u8>(at, 3), TABLES + 768), 3);
}

// @inline
function lookUpAll(at: usize, length: usize, hasFourth: bool): void {
  for (const end = at + length; at < end; at += 16) {
    lookUpWord(at, hasFourth);
    lookUpWord(at + 4, hasFourth);
    lookUpWord(at + 8, hasFourth);
    lookUpWord(at + 12, hasFourth);
  }
}

/** Maps byte `i` of each word through table `i`, in place. */
export function lookUpBands(bytes: usize, length: usize, hasFourth: bool): void {
  if (hasFourth) lookUpAll(bytes, length, true);
  if (!hasFourth) lookUpAll(bytes, length, false);
}
