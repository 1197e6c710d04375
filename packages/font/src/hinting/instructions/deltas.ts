import type { Instruction, Machine } from "../machine.ts";

/** Pops a list of exceptions, and applies those that are for this size. Each `range` serves 16 sizes. */
function forExceptions(m: Machine, range: number, apply: (target: number, amount: number) => void): void {
  const { deltaBase, deltaShift } = m.settings;
  for (let left = m.pop() >>> 0; left > 0 && m.stack.length >= 2; left--) {
    const [target, code] = [m.pop(), m.pop()];
    if (deltaBase + 16 * range + ((code >> 4) & 15) !== m.environment.ppem) continue;
    const steps = (code & 15) - (code & 8 ? 7 : 8);
    apply(target, steps * (64 >> deltaShift));
  }
}

function nudgePoints(m: Machine, range: number): void {
  forExceptions(m, range, (point, amount) => {
    if (m.zp0.has(point) && m.mayNudge(m.zp0, point)) m.move(m.zp0, point, amount);
  });
}

function nudgeControlValues(m: Machine, range: number): void {
  forExceptions(m, range, (index, amount) => (m.controlValues[index] += amount));
}

export const deltas: Instruction[] = [
  /* DELTAP1 */ [0x5d, nudgePoints],
  /* DELTAP2, DELTAP3 */ [0x71, (m, flags) => nudgePoints(m, flags + 1), 2],
  /* DELTAC1 to DELTAC3 */ [0x73, nudgeControlValues, 3],
];
