// The kinds of subtable in "morx" that have a state machine.
import { lookUp } from "./lookup.ts";
import { DELETED, type Machine, STAYS } from "./machine.ts";

const SETS_MARK = 0x8000;
const NONE = 0xffff;

/** What a stretch of glyphs becomes. It begins with A or AB, if they are named, and ends with D or CD. */
const ORDERS = "x xA Dx DxA xAB xBA CDx DCx CDxA DCxA DxAB DxBA CDxAB CDxBA DCxAB DCxBA".split(" ");

export function rearrange(machine: Machine): void {
  const MARKS_LAST = 0x2000;
  const { slots } = machine;
  let [start, end] = [0, 0];
  machine.run(0, (flags) => {
    if (flags & SETS_MARK) start = machine.cursor;
    if (flags & MARKS_LAST) end = Math.min(machine.cursor + 1, slots.length);
    const order = ORDERS[flags & 15];
    if (order === "x" || end - start < order.length - 1) return;
    machine.spend(end - start);
    const stretch = slots.slice(start, end);
    const [tail, head] = order.split("x").map(({ length }) => length);
    const placed = Array.from(order).flatMap((name) =>
      name === "x"
        ? stretch.slice(head, stretch.length - tail)
        : (stretch.at([0, 1, -2, -1]["ABCD".indexOf(name)]) ?? []),
    );
    placed.forEach((slot, i) => (slots[start + i] = slot));
  });
}

export function substituteInContext(machine: Machine): void {
  const { data, slots } = machine;
  const tables = machine.list(4);
  const substitute = (index: number, table: number): void => {
    const slot = slots[Math.min(index, slots.length - 1)];
    if (table === NONE || slot.id === DELETED) return;
    slot.id = lookUp(data, tables + data.seek(tables + 4 * table).u32(), slot.id) ?? slot.id;
  };
  let mark: number | null = null;
  machine.run(2, (flags, [forMarked, forCurrent]) => {
    if (machine.cursor === slots.length && mark === null) return;
    if ((mark ?? 0) < slots.length) substitute(mark ?? 0, forMarked);
    substitute(machine.cursor, forCurrent);
    if (flags & SETS_MARK) mark = machine.cursor;
  });
}

export function ligate(machine: Machine): void {
  const ACTS = 0x2000;
  const { data, slots } = machine;
  const [actions, components, ligatures] = [4, 5, 6].map((number) => machine.list(number));
  const stack: number[] = [];
  machine.run(1, (flags, [firstAction]) => {
    if (machine.cursor === slots.length) return;
    if (flags & SETS_MARK && stack.at(-1) !== machine.cursor) stack.push(machine.cursor);
    if (!(flags & ACTS)) return;
    // Each action takes a glyph off the stack, and adds to the number of the ligature.
    for (let depth = stack.length - 1, next = firstAction, sum = 0; depth >= 0; depth--) {
      machine.spend(1);
      const action = data.seek(actions + 4 * next++).i32();
      const [isLast, stores, offset] = [action < 0, action >>> 30 !== 0, (action << 2) >> 2];
      const slot = slots[stack[depth]];
      const component = components + 2 * (slot.id + offset);
      // Some fonts leave glyphs on the stack that their actions were not made for.
      if (component < components || component + 2 > data.bytes.length) return;
      sum += data.seek(component).u16();
      if (stores) {
        if (ligatures + 2 * sum + 2 > data.bytes.length) return;
        slot.id = data.seek(ligatures + 2 * sum).u16();
        for (const used of stack.splice(depth + 1)) slots[used].id = DELETED;
      }
      if (isLast) return;
    }
    stack.length = 0;
  });
}

export function insert(machine: Machine): void {
  const [BEFORE_CURRENT, BEFORE_MARKED] = [0x800, 0x400];
  const { data, slots } = machine;
  const glyphs = machine.list(4);
  const put = (beside: number, before: number, first: number, count: number): number => {
    if (first === NONE) return 0;
    machine.spend(16 * count);
    const added = data.seek(glyphs + 2 * first).list(count, () => ({ id: data.u16(), codePoint: null }));
    slots.splice(before ? beside : beside + 1, 0, ...added);
    return count;
  };
  let mark = 0;
  machine.run(2, (flags, [atCurrent, atMarked]) => {
    const { cursor } = machine;
    machine.cursor += put(mark, flags & BEFORE_MARKED, atMarked, flags & 31);
    if (flags & SETS_MARK) mark = cursor;
    const added = put(machine.cursor, flags & BEFORE_CURRENT, atCurrent, (flags >> 5) & 31);
    if (!(flags & STAYS)) machine.cursor += added;
  });
}
