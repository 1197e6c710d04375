import { arithmetic } from "./instructions/arithmetic.ts";
import { deltas } from "./instructions/deltas.ts";
import { graphicsState } from "./instructions/graphics-state.ts";
import { interpolation } from "./instructions/interpolation.ts";
import { placement } from "./instructions/placement.ts";
import { queries } from "./instructions/queries.ts";
import { shifts } from "./instructions/shifts.ts";
import { pushedBytes, stack } from "./instructions/stack.ts";
import { HintingFault, type Instruction, type Machine, type Routine } from "./machine.ts";

// Decoding, and the instructions that decide what runs next. Opcodes index a table of closures, which the files in
// instructions/ fill by the chapters of the OpenType specification's "TrueType instruction set".

const MAX_CALL_DEPTH = 32;

const [ELSE, FDEF, ENDF, IF, EIF, IDEF] = [0x1b, 0x2c, 0x2d, 0x58, 0x59, 0x89];

/** Passes over one instruction and its data, and returns its opcode. */
function skip(m: Machine): number {
  if (m.at >= m.code.length) throw new HintingFault("a block has no end");
  m.spend(1);
  const opcode = m.code[m.at++];
  m.at += pushedBytes(opcode, m.code[m.at] ?? 0);
  return opcode;
}

/** Much of a program is passed over, so this loop keeps its place and its count to itself. */
function skipBranch(m: Machine, stopAtElse: boolean): void {
  const { code } = m;
  let { at } = m;
  let steps = 0;
  let depth = 1;
  for (; depth > 0 && at < code.length; steps++) {
    const opcode = code[at++];
    if (opcode === IF) depth++;
    else if (opcode === EIF || (opcode === ELSE && stopAtElse && depth === 1)) depth--;
    else at += pushedBytes(opcode, code[at] ?? 0);
  }
  m.spend(steps);
  if (depth > 0) throw new HintingFault("a block has no end");
  m.at = at;
}

function jump(m: Machine, isTaken: boolean): void {
  const offset = m.pop();
  if (isTaken) m.at += offset - 1;
  if (m.at < 0) throw new HintingFault("a jump leaves the program");
}

function define(m: Machine, routines: Map<number, Routine>): void {
  if (m.inGlyph) throw new HintingFault("a glyph defines a function");
  routines.set(m.pop(), { code: m.code, start: m.at });
  for (let opcode; (opcode = skip(m)) !== ENDF;) {
    if (opcode === FDEF || opcode === IDEF) throw new HintingFault("definitions are nested");
  }
}

function call(m: Machine, routine: Routine | undefined, times: number): void {
  if (!routine) throw new HintingFault("a function or an instruction is not defined");
  if (++m.callDepth > MAX_CALL_DEPTH) throw new HintingFault("calls nest too deeply");
  const { code, at } = m;
  for (let i = 0; i < times; i++) execute(m, routine);
  m.code = code;
  m.at = at;
  m.callDepth--;
}

const flow: Instruction[] = [
  /* IF */ [IF, (m) => m.pop() || skipBranch(m, true)],
  /* ELSE */ [ELSE, (m) => skipBranch(m, false)],
  /* EIF */ [EIF, () => {}],
  /* JMPR */ [0x1c, (m) => jump(m, true)],
  /* JROT */ [0x78, (m) => jump(m, m.pop() !== 0)],
  /* JROF */ [0x79, (m) => jump(m, m.pop() === 0)],
  /* FDEF */ [FDEF, (m) => define(m, m.environment.functions)],
  /* IDEF */ [IDEF, (m) => define(m, m.environment.customInstructions)],
  /* CALL */ [0x2b, (m) => call(m, m.environment.functions.get(m.pop()), 1)],
  /* LOOPCALL */ [0x2a, (m) => call(m, m.environment.functions.get(m.pop()), m.pop())],
];

/** For each opcode, what it does and the flags in its low bits. */
let handlers: { run: Instruction[1]; flags: number }[] | undefined;

function buildHandlers(): NonNullable<typeof handlers> {
  const custom: Instruction[1] = (m, opcode) => call(m, m.environment.customInstructions.get(opcode), 1);
  const table = Array.from({ length: 256 }, (_, opcode) => ({ run: custom, flags: opcode }));
  const groups = [flow, stack, arithmetic, graphicsState, queries, placement, shifts, interpolation, deltas];
  for (const [opcode, run, variants = 1] of groups.flat()) {
    for (let flags = 0; flags < variants; flags++) table[opcode + flags] = { run, flags };
  }
  return table;
}

function execute(m: Machine, { code, start }: Routine): void {
  const table = (handlers ??= buildHandlers());
  m.code = code;
  m.at = start;
  while (m.at < code.length) {
    m.spend(1);
    const opcode = code[m.at++];
    const { run, flags } = table[opcode];
    if (opcode !== ENDF) run(m, flags);
    else if (m.callDepth > 0) return;
    else throw new HintingFault("ENDF outside a function");
  }
  if (m.callDepth > 0) throw new HintingFault("a function has no end");
}

/** Runs a whole program, and tells whether it ended well. */
export function runProgram(m: Machine, code: Uint8Array): boolean {
  try {
    execute(m, { code, start: 0 });
    return true;
  } catch (error) {
    if (error instanceof HintingFault) return false;
    throw error;
  }
}
