import { mulFixed } from "@pillow-ts/raster";
import { HintingFault, type Instruction, type Machine } from "../machine.ts";

// The stack, the storage area and the control value table. Typed arrays ignore a write out of range.

const [NPUSHB, NPUSHW, PUSHB, PUSHW] = [0x40, 0x41, 0xb0, 0xb8];

/** How many bytes of data follow an opcode, given the first of them. */
export function pushedBytes(opcode: number, next: number): number {
  if (opcode === NPUSHB) return 1 + next;
  if (opcode === NPUSHW) return 1 + 2 * next;
  if (opcode < PUSHB || opcode >= PUSHW + 8) return 0;
  return ((opcode & 7) + 1) * (opcode < PUSHW ? 1 : 2);
}

function pushData(m: Machine, count: number, size: 1 | 2): void {
  const { code } = m;
  const end = m.at + count * size;
  if (!(end <= code.length)) throw new HintingFault("pushed data is cut short");
  for (; m.at < end; m.at += size) {
    m.push(size === 1 ? code[m.at] : ((code[m.at] << 24) >> 16) | code[m.at + 1]);
  }
}

/** Brings the value at `depth` to the top. */
function raise(m: Machine, depth: number): void {
  const { stack } = m;
  if (depth <= 0 || depth > stack.length) return;
  m.spend(depth >> 4);
  const value = stack[stack.length - depth];
  for (let i = stack.length - depth; i < stack.length - 1; i++) stack[i] = stack[i + 1];
  stack[stack.length - 1] = value;
}

function copy(m: Machine, depth: number): void {
  m.push(m.stack[m.stack.length - depth] ?? 0);
}

function write(m: Machine, table: Int32Array, value: number): void {
  table[m.pop()] = value;
}

export const stack: Instruction[] = [
  /* NPUSHB */ [NPUSHB, (m) => pushData(m, m.code[m.at++], 1)],
  /* NPUSHW */ [NPUSHW, (m) => pushData(m, m.code[m.at++], 2)],
  /* PUSHB */ [PUSHB, (m, flags) => pushData(m, flags + 1, 1), 8],
  /* PUSHW */ [PUSHW, (m, flags) => pushData(m, flags + 1, 2), 8],
  /* DUP */ [0x20, (m) => copy(m, 1)],
  /* POP */ [0x21, (m) => m.pop()],
  /* CLEAR */ [0x22, (m) => (m.stack.length = 0)],
  /* SWAP */ [0x23, (m) => raise(m, 2)],
  /* DEPTH */ [0x24, (m) => m.push(m.stack.length)],
  /* CINDEX */ [0x25, (m) => copy(m, m.pop())],
  /* MINDEX */ [0x26, (m) => raise(m, m.pop())],
  /* ROLL */ [0x8a, (m) => raise(m, 3)],
  /* WS */ [0x42, (m) => write(m, m.storage, m.pop())],
  /* RS */ [0x43, (m) => m.push(m.storage[m.pop()] ?? 0)],
  /* WCVTP */ [0x44, (m) => write(m, m.controlValues, m.pop())],
  /* WCVTF */ [0x70, (m) => write(m, m.controlValues, mulFixed(m.pop(), m.environment.scale))],
  /* RCVT */ [0x45, (m) => m.push(m.controlValues[m.pop()] ?? 0)],
];
