/** An argument: JSON, or an object with one `$` key for what JSON lacks. */
export type Term =
  | null
  | boolean
  | number
  | string
  | Term[]
  | { $step: number }
  | { $bytes: string }
  | { $float: string }
  | { $list: Term[] }
  | { $dict: [Term, Term][]; isMap: boolean }
  | { $python: string; js: unknown };

export type Step =
  | { op: "name"; name: string }
  | { op: "get"; target: number; key: string }
  | { op: "set"; target: number; key: string; value: Term }
  | { op: "call" | "new"; target: number; args: Term[] };

/** A recorded case, which `run.ts` and `oracle.py` both interpret. */
export interface Program {
  steps: Step[];
  result: Term;
}

/** An image by its mode, or a row of `"bytes"` or `"palette"`. `data` is base64; mode 1 has a byte for each pixel. */
export interface RawPicture {
  name: string;
  width: number;
  height: number;
  data: string;
}

/** What a program gave, and the files that Pillow wrote for it, in base64. */
export interface Outcome {
  value: unknown;
  files: string[];
  /** Those in the value, if they were asked for. */
  pictures: RawPicture[];
}

/** The program as JavaScript, for reports. */
export function print({ steps, result }: Program): string {
  const names: string[] = [];
  const term = (value: Term): string => {
    if (value === null || typeof value !== "object") return JSON.stringify(value);
    if (Array.isArray(value))
      return `[${value.slice(0, 40).map(term).join(", ")}${value.length > 40 ? ", …" : ""}]`;
    if ("$step" in value) return names[value.$step];
    if ("$dict" in value)
      return `{ ${value.$dict.map(([key, item]) => `${term(key)}: ${term(item)}`).join(", ")} }`;
    if ("$list" in value) return term(value.$list);
    return "$bytes" in value ? "<bytes>" : "$float" in value ? value.$float : String(value.js);
  };
  const lines = steps.flatMap((step, i) => {
    if (step.op === "name" || step.op === "get") {
      names[i] = step.op === "name" ? step.name : `${names[step.target]}.${step.key}`;
      return [];
    }
    if (step.op === "set") return `${names[step.target]}.${step.key} = ${term(step.value)};`;
    names[i] = `v${i}`;
    return `v${i} = ${step.op === "new" ? "new " : ""}${names[step.target]}(${step.args.map(term).join(", ")});`;
  });
  return [...lines, `return ${term(result)};`].join("\n");
}
