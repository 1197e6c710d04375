import { mulDiv } from "@pillow-ts/raster";
import { HintingFault, type Instruction, type Machine } from "../machine.ts";

function unary(compute: (value: number, m: Machine) => number | boolean): Instruction[1] {
  return (m) => m.push(Number(compute(m.pop(), m)));
}

function binary(compute: (a: number, b: number) => number | boolean): Instruction[1] {
  return (m) => {
    const b = m.pop();
    m.push(Number(compute(m.pop(), b)));
  };
}

function divide(a: number, b: number): number {
  if (b === 0) throw new HintingFault("division by zero");
  return Math.trunc((a * 64) / b);
}

export const arithmetic: Instruction[] = [
  /* LT */ [0x50, binary((a, b) => a < b)],
  /* LTEQ */ [0x51, binary((a, b) => a <= b)],
  /* GT */ [0x52, binary((a, b) => a > b)],
  /* GTEQ */ [0x53, binary((a, b) => a >= b)],
  /* EQ */ [0x54, binary((a, b) => a === b)],
  /* NEQ */ [0x55, binary((a, b) => a !== b)],
  /* ODD */ [0x56, unary((value, m) => (m.round(value) & 127) === 64)],
  /* EVEN */ [0x57, unary((value, m) => (m.round(value) & 127) === 0)],
  /* AND */ [0x5a, binary((a, b) => a !== 0 && b !== 0)],
  /* OR */ [0x5b, binary((a, b) => a !== 0 || b !== 0)],
  /* NOT */ [0x5c, unary((value) => value === 0)],
  /* ADD */ [0x60, binary((a, b) => a + b)],
  /* SUB */ [0x61, binary((a, b) => a - b)],
  /* DIV */ [0x62, binary(divide)],
  /* MUL */ [0x63, binary((a, b) => mulDiv(a, b, 64))],
  /* ABS */ [0x64, unary(Math.abs)],
  /* NEG */ [0x65, unary((value) => -value)],
  /* FLOOR */ [0x66, unary((value) => value & -64)],
  /* CEILING */ [0x67, unary((value) => (value + 63) & -64)],
  /* ROUND */ [0x68, unary((value, m) => m.round(value)), 4],
  /* NROUND */ [0x6c, unary((value) => value), 4],
  /* MAX */ [0x8b, binary(Math.max)],
  /* MIN */ [0x8c, binary(Math.min)],
];
