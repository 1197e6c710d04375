// Where each mode of BC6 keeps the bits of its end colours: table F of ARB_texture_compression_bptc. `g2:4` is bit 4 of
// the green of end 2, and `r0:0-9` are ten bits of a red, the lowest first.

const FIRST_END = "r0:0-9 g0:0-9 b0:0-9";

const layouts = (): Record<number, string> => ({
  0: `g2:4 b2:4 b3:4 ${FIRST_END} r1:0-4 g3:4 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3`,
  1: "g2:5 g3:4-5 r0:0-6 b3:0-1 b2:4 g0:0-6 b2:5 b3:2 g2:4 b0:0-6 b3:3 b3:5-4 r1:0-5 g2:0-3 g1:0-5 g3:0-3 b1:0-5 b2:0-3 r2:0-5 r3:0-5",
  2: `${FIRST_END} r1:0-4 r0:10 g2:0-3 g1:0-3 g0:10 b3:0 g3:0-3 b1:0-3 b0:10 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3`,
  6: `${FIRST_END} r1:0-3 r0:10 g3:4 g2:0-3 g1:0-4 g0:10 g3:0-3 b1:0-3 b0:10 b3:1 b2:0-3 r2:0-3 b3:0 b3:2 r3:0-3 g2:4 b3:3`,
  10: `${FIRST_END} r1:0-3 r0:10 b2:4 g2:0-3 g1:0-3 g0:10 b3:0 g3:0-3 b1:0-4 b0:10 b2:0-3 r2:0-3 b3:1-2 r3:0-3 b3:4-3`,
  14: "r0:0-8 b2:4 g0:0-8 g2:4 b0:0-8 b3:4 r1:0-4 g3:4 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3",
  18: "r0:0-7 g3:4 b2:4 g0:0-7 b3:2 g2:4 b0:0-7 b3:3-4 r1:0-5 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-5 r3:0-5",
  22: "r0:0-7 b3:0 b2:4 g0:0-7 g2:5-4 b0:0-7 g3:5 b3:4 r1:0-4 g3:4 g2:0-3 g1:0-5 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3",
  26: "r0:0-7 b3:1 b2:4 g0:0-7 b2:5 g2:4 b0:0-7 b3:5-4 r1:0-4 g3:4 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-5 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3",
  30: "r0:0-5 g3:4 b3:0-1 b2:4 g0:0-5 g2:5 b2:5 b3:2 g2:4 b0:0-5 g3:5 b3:3 b3:5-4 r1:0-5 g2:0-3 g1:0-5 g3:0-3 b1:0-5 b2:0-3 r2:0-5 r3:0-5",
  3: `${FIRST_END} r1:0-9 g1:0-9 b1:0-9`,
  7: `${FIRST_END} r1:0-8 r0:10 g1:0-8 g0:10 b1:0-8 b0:10`,
  11: `${FIRST_END} r1:0-7 r0:11-10 g1:0-7 g0:11-10 b1:0-7 b0:11-10`,
  15: `${FIRST_END} r1:0-3 r0:15-10 g1:0-3 g0:15-10 b1:0-3 b0:15-10`,
});

const MODE_BYTES = 128;

/** A slot is four times the end, plus the band. */
type Field = [slot: number, lowestBit: number, bits: number];

function fieldsOf(text: string): Field[] {
  const slot = 4 * Number(text[1]) + "rgb".indexOf(text[0]);
  const [from, to = from] = text.slice(3).split("-").map(Number);
  if (from <= to) return [[slot, from, to - from + 1]];
  return Array.from({ length: from - to + 1 }, (_, i) => [slot, from - i, 1]);
}

let table: Uint8Array | undefined;

/** For the kernel, by mode: the number of ends, the bits of the first and of each band of the next, and the fields. */
export function bc6Layouts(): Uint8Array {
  if (table) return table;
  table = new Uint8Array(32 * MODE_BYTES);
  for (const [mode, layout] of Object.entries(layouts())) {
    const fields = layout.split(" ").flatMap(fieldsOf);
    const bitsOf = (wanted: number): number =>
      fields.reduce((sum, [slot, , bits]) => sum + (slot === wanted ? bits : 0), 0);
    table.set(
      [bitsOf(8) > 0 ? 4 : 2, ...[0, 4, 5, 6].map(bitsOf), ...fields.flat()],
      Number(mode) * MODE_BYTES,
    );
  }
  return table;
}
