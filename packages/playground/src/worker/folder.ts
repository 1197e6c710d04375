import { FileNotFoundError } from "../../../platform/src/errors.ts";

/** The folder in memory that a recipe reads and writes. */
class Folder {
  #given = new Map<string, Uint8Array>();
  readonly saved = new Map<string, Uint8Array>();

  reset(given: Iterable<readonly [string, Uint8Array]>): void {
    this.#given = new Map(given);
    this.saved.clear();
  }

  readonly list = (): string[] => [...new Set([...this.#given.keys(), ...this.saved.keys()])].sort();

  /** Gives a copy, which the recipe may change. */
  readonly read = (name: string): Uint8Array => {
    const bytes = this.saved.get(name) ?? this.#given.get(name);
    if (bytes) return bytes.slice();
    const message = `cannot open "${name}": the playground has only ${this.list().join(", ")}`;
    throw Object.assign(new FileNotFoundError(message), { code: "ENOENT" });
  };

  readonly write = (name: string, contents: Uint8Array | string): void => {
    this.saved.set(name, typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
  };
}

export const folder = new Folder();
