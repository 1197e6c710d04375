// Runs the program of a glyph, by Adobe's "The Type 2 Charstring Format" (Technical Note 5177).

import { CUBIC_CONTROL, emptyOutline, type GlyphOutline, ON_CURVE } from "@pillow-ts/raster";
import { FontDamage } from "../guard.ts";
import { Reader } from "../sfnt/reader.ts";
import { calculate } from "./arithmetic.ts";
import { blend, ESCAPED, type Index, MAX_OPERANDS, readInteger, readOperator } from "./structures.ts";
import type { CffTable, Subfont } from "./table.ts";

const MAX_STEPS = 1_000_000;
const MAX_CALL_DEPTH = 16;
const MAX_POINTS = 65_535;

/** The operators, as the specification names them. */
const [HSTEM, VSTEM, VMOVETO, RLINETO, HLINETO, VLINETO, RRCURVETO, CALLSUBR] = [1, 3, 4, 5, 6, 7, 8, 10];
const [RETURN, ENDCHAR, VSINDEX, BLEND, HSTEMHM, HINTMASK, CNTRMASK] = [11, 14, 15, 16, 18, 19, 20];
const [RMOVETO, HMOVETO, VSTEMHM, RCURVELINE, RLINECURVE, VVCURVETO] = [21, 22, 23, 24, 25, 26];
const [HHCURVETO, CALLGSUBR, VHCURVETO, HVCURVETO] = [27, 29, 30, 31];
const [HFLEX, FLEX, HFLEX1, FLEX1] = [34, 35, 36, 37].map((second) => ESCAPED + second);

/** A glyph at no size: everything is in its own units. */
export interface Drawing {
  readonly outline: GlyphOutline;
  /** Where each horizontal stem starts and ends. Vertical ones are only counted, since x is not hinted. */
  readonly stems: [from: number, to: number][];
  /** A bit for each stem, by the index of the point from which they apply. Before the first, all stems do. */
  readonly masks: Map<number, Uint8Array>;
  /** Groups of stems whose gaps matter, so that they are placed first. */
  readonly counters: Uint8Array[];
}

class Charstring implements Drawing {
  readonly outline = emptyOutline();
  readonly stems: Drawing["stems"] = [];
  readonly masks: Drawing["masks"] = new Map();
  readonly counters: Uint8Array[] = [];
  /** The offset of an accent, the code of the letter and that of the accent, if the glyph is made of those. */
  accented: number[] | null = null;
  readonly #table: CffTable;
  readonly #subfont: Subfont;
  readonly #stack: number[] = [];
  readonly #storage: number[] = [];
  #weights?: readonly number[];
  #stemCount = 0;
  #steps = 0;
  #x: number;
  #y: number;

  constructor(table: CffTable, id: number, x: number, y: number) {
    this.#table = table;
    this.#subfont = table.subfontOf(id);
    [this.#x, this.#y] = [x, y];
    this.#run(table.glyphs.at(id), 0);
    if (!Number.isFinite(this.#x + this.#y))
      throw new FontDamage(`the outline of glyph ${id} cannot be read`);
  }

  /** True once the glyph has ended. */
  #run(code: Uint8Array, depth: number): boolean {
    const stack = this.#stack;
    for (const data = new Reader(code); data.at < code.length;) {
      if (++this.#steps > MAX_STEPS || depth > MAX_CALL_DEPTH || stack.length > MAX_OPERANDS) {
        throw new FontDamage("the program of a glyph is past the limits on its steps, calls or values");
      }
      const first = data.u8();
      if (first >= 32 || first === 28) {
        stack.push(first === 255 ? data.i32() / 0x10000 : readInteger(first, data));
        continue;
      }
      const operator = readOperator(first, data);
      if (operator === RETURN) break;
      if (operator === ENDCHAR) {
        if (stack.length >= 4) this.accented = stack.slice(-4);
        return true;
      }
      if (operator === CALLSUBR || operator === CALLGSUBR) {
        const { subroutines } = operator === CALLSUBR ? this.#subfont : this.#table;
        if (this.#run(subroutineOf(subroutines, stack.pop()), depth + 1)) return true;
      } else if (operator === BLEND) {
        blend(stack, (this.#weights ??= this.#table.weights(this.#subfont.variationSet)));
      } else if (!calculate(operator - ESCAPED, stack, this.#storage)) {
        this.#perform(operator, stack.splice(0), data);
      }
    }
    return false;
  }

  /** The first operator may find the glyph's advance below its operands, so those count from the end. */
  #perform(operator: number, args: number[], data: Reader): void {
    const take = (): number => args.shift() ?? NaN;
    const line = (): void => this.#line(take(), take());
    const curve = (): void => this.#curves(take(), take(), take(), take(), take(), take());
    switch (operator) {
      case VSINDEX:
        this.#weights ??= this.#table.weights(take());
        return;
      case HSTEM:
      case HSTEMHM:
        for (let i = args.length & 1, y = this.#y; i < args.length; i += 2, this.#stemCount++) {
          this.stems.push([(y += args[i]), (y += args[i + 1])]);
        }
        return;
      case VSTEM:
      case VSTEMHM:
      case HINTMASK:
      case CNTRMASK: {
        this.#stemCount += args.length >> 1;
        const size = Math.ceil(this.#stemCount / 8);
        if (operator === HINTMASK) this.masks.set(this.outline.x.length, data.take(size));
        if (operator === CNTRMASK) this.counters.push(data.take(size));
        return;
      }
      case RMOVETO:
        return this.#move(args[args.length - 2], args[args.length - 1]);
      case HMOVETO:
        return this.#move(args[args.length - 1], 0);
      case VMOVETO:
        return this.#move(0, args[args.length - 1]);
      case HLINETO:
      case VLINETO:
        return args.forEach((step, i) => ((operator + i) & 1 ? this.#line(0, step) : this.#line(step, 0)));
      case RLINETO:
      case RLINECURVE:
        while (args.length > (operator === RLINETO ? 1 : 6)) line();
        return operator === RLINETO ? undefined : curve();
      case RRCURVETO:
      case RCURVELINE:
      case FLEX:
        while (args.length >= 6) curve();
        return operator === RCURVELINE ? line() : undefined;
      case VVCURVETO:
      case HHCURVETO:
        for (let lean = args.length & 1 ? take() : 0; args.length >= 4; lean = 0) {
          if (operator === HHCURVETO) this.#curves(take(), lean, take(), take(), take(), 0);
          else this.#curves(lean, take(), take(), take(), 0, take());
        }
        return;
      case VHCURVETO:
      case HVCURVETO:
        for (let startsLevel = operator === HVCURVETO; args.length >= 4; startsLevel = !startsLevel) {
          const [start, dx, dy, end, lean = 0] = args.splice(0, args.length === 5 ? 5 : 4);
          if (startsLevel) this.#curves(start, 0, dx, dy, lean, end);
          else this.#curves(0, start, dx, dy, end, lean);
        }
        return;
      case HFLEX: {
        const [a, b, rise, c, d, e, f] = args;
        return this.#curves(a, 0, b, rise, c, 0, d, 0, e, -rise, f, 0);
      }
      case HFLEX1: {
        const [a, first, b, second, c, d, e, third, f] = args;
        return this.#curves(a, first, b, second, c, 0, d, 0, e, third, f, -first - second - third);
      }
      case FLEX1: {
        const steps = args.splice(0, 10);
        const [dx, dy] = [0, 1].map((axis) =>
          steps.reduce((sum, v, i) => (i % 2 === axis ? sum + v : sum), 0),
        );
        return this.#curves(...steps, ...(Math.abs(dx) > Math.abs(dy) ? [take(), -dy] : [-dx, take()]));
      }
    }
  }

  #move(dx: number, dy: number): void {
    this.outline.contourEnds.push(0);
    this.#point(dx, dy, ON_CURVE);
  }

  #line(dx: number, dy: number): void {
    if (this.outline.x.length === 0) this.#move(0, 0);
    this.#point(dx, dy, ON_CURVE);
  }

  #curves(...steps: number[]): void {
    if (this.outline.x.length === 0) this.#move(0, 0);
    for (let i = 0; i < steps.length; i += 2) {
      this.#point(steps[i], steps[i + 1], i % 6 === 4 ? ON_CURVE : CUBIC_CONTROL);
    }
  }

  #point(dx: number, dy: number, kind: number): void {
    const { x, y, kinds, contourEnds } = this.outline;
    if (x.length === MAX_POINTS) throw new FontDamage(`a glyph has more than ${MAX_POINTS} points`);
    contourEnds[contourEnds.length - 1] = x.length;
    x.push((this.#x += dx));
    y.push((this.#y += dy));
    kinds.push(kind);
  }
}

/** Numbers are stored less a bias, which lets more of them be short. */
function subroutineOf(subroutines: Index, number = NaN): Uint8Array {
  const { count } = subroutines;
  return subroutines.at(Math.trunc(number) + (count < 1240 ? 107 : count < 33_900 ? 1131 : 32_768));
}

/** One drawing, or an accent and its letter, which have hints of their own. */
export function drawingsOf(table: CffTable, id: number): Drawing[] {
  const glyph = new Charstring(table, id, 0, 0);
  if (!glyph.accented) return [glyph];
  const [x, y, letter, accent] = glyph.accented;
  return [
    new Charstring(table, table.standardGlyph(accent), x, y),
    new Charstring(table, table.standardGlyph(letter), 0, 0),
  ];
}
