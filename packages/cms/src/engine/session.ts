// One instance of Little CMS, with the transforms that were last used. Callers hold recipes and never addresses, so
// nothing has to be freed, and the instance can be dropped at any time.
import { equalBytes, MemoryError, OSError, roundUp, ValueError } from "@pillow-ts/core";
import { Flags } from "../constants.ts";
import type { IccFile } from "../icc/file.ts";
import type { PixelFormat } from "./formats.ts";
import { type Library, startLibrary } from "./library.ts";
import { type Tables, tablesOf } from "./tables.ts";

/** A file, or one of the library's own profiles, whose numbers are finer than a file can hold. */
export type Profile = IccFile | "sRGB" | "XYZ";

export interface Recipe {
  profiles:
    readonly [input: Profile, output: Profile] | readonly [input: Profile, output: Profile, proof: Profile];
  formats: readonly [input: PixelFormat, output: PixelFormat];
  intent: number;
  proofIntent?: number;
  flags: number;
}

export interface Compiled {
  recipe: Recipe;
  address: number;
  tables: Tables | null;
}

const MAX_TRANSFORMS = 16;
/** WebAssembly memory never shrinks, so an instance that a large profile inflated is let go. */
const MAX_RETAINED_BYTES = 64 << 20;

const settingsOf = ({ profiles, formats, intent, proofIntent, flags }: Recipe): string =>
  [profiles.length, formats[0].code, formats[1].code, intent, proofIntent, flags].join();
const isSameProfile = (a: Profile, b: Profile): boolean =>
  a === b || (typeof a !== "string" && typeof b !== "string" && equalBytes(a.bytes, b.bytes));
const isSameRecipe = (a: Recipe, b: Recipe): boolean =>
  a === b ||
  (settingsOf(a) === settingsOf(b) && a.profiles.every((one, i) => isSameProfile(one, b.profiles[i])));

function refusal({ profiles, formats }: Recipe): ValueError {
  for (const [i, side] of ["input", "output"].entries()) {
    const profile = profiles[i];
    const space = typeof profile === "string" ? profile.slice(-3) : profile.colorSpace.trim();
    const wanted = formats[i].space.trim();
    if (space !== wanted)
      return new ValueError(
        `the ${side} profile is for ${space}, but the ${side} mode needs one for ${wanted}`,
      );
  }
  return new ValueError(
    "these profiles give no transform: one is damaged, or lacks the tags for this direction or intent",
  );
}

export class Session {
  readonly #library: Library = startLibrary();
  /** The latest last. */
  readonly #compiled: Compiled[] = [];

  /** Any call into the library may replace this view. */
  get heap(): Uint8Array {
    return new Uint8Array(this.#library.memory.buffer);
  }

  compile(recipe: Recipe): Compiled {
    const index = this.#compiled.findLastIndex((known) => isSameRecipe(known.recipe, recipe));
    const compiled = index < 0 ? this.#build(recipe) : this.#compiled.splice(index, 1)[0];
    if (this.#compiled.push(compiled) > MAX_TRANSFORMS)
      this.#library.cmsDeleteTransform(this.#compiled.splice(0, 1)[0].address);
    return compiled;
  }

  /** Has the library convert `count` pixels. */
  convert(transform: number, count: number, target: Uint8Array, source: Uint8Array): void {
    const sourceOffset = roundUp(target.length, 8);
    const at = this.#allocate(sourceOffset + source.length);
    // The library skips the bytes that hold no colour, and reports no failure.
    this.heap.fill(0, at, at + sourceOffset).set(source, at + sourceOffset);
    this.#library.cmsDoTransform(transform, at + sourceOffset, at, count);
    target.set(this.heap.subarray(at, at + target.length));
    this.#library.free(at);
  }

  #allocate(length: number): number {
    const address = this.#library.malloc(length);
    if (!address) throw new MemoryError(`Little CMS has no room for ${length} bytes`);
    return address;
  }

  #open(profile: Profile): number {
    if (profile === "sRGB") return this.#library.cmsCreate_sRGBProfile();
    if (profile === "XYZ") return this.#library.cmsCreateXYZProfile();
    const at = this.#allocate(profile.bytes.length);
    this.heap.set(profile.bytes, at);
    const opened = this.#library.cmsOpenProfileFromMem(at, profile.bytes.length);
    this.#library.free(at);
    return opened;
  }

  #build(recipe: Recipe): Compiled {
    const { formats, intent, proofIntent = 0 } = recipe;
    const opened = recipe.profiles.map((profile) => this.#open(profile));
    const [input, output, proof = 0] = opened;
    // Alpha is ours to copy. Without the other two flags, the library makes a plain transform.
    const flags = recipe.flags & ~(Flags.COPY_ALPHA | (proof ? 0 : Flags.SOFTPROOFING | Flags.GAMUTCHECK));
    const address = opened.every(Boolean)
      ? this.#library.cmsCreateProofingTransform(
          input,
          formats[0].code,
          output,
          formats[1].code,
          proof,
          intent,
          proofIntent,
          flags,
        )
      : 0;
    for (const profile of opened) if (profile) this.#library.cmsCloseProfile(profile);
    if (!address) throw refusal(recipe);
    const convert = (pixels: Uint8Array): Uint8Array => {
      const result = new Uint8Array(pixels.length);
      this.convert(address, pixels.length / 4, result, pixels);
      return result;
    };
    const suitsKernels = formats.every(({ space }) => space === "RGB " || space === "CMYK");
    return { recipe, address, tables: suitsKernels ? tablesOf(this.heap, address, convert) : null };
  }
}

let running: Session | undefined;

/** Runs `work` with the library, which starts on first use, and again after a trap. */
export function withSession<Result>(work: (session: Session) => Result): Result {
  const session = (running ??= new Session());
  try {
    return work(session);
  } catch (cause) {
    if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
    running = undefined;
    throw new OSError(`Little CMS stopped (${cause.message}); a profile may be damaged`, { cause });
  } finally {
    if (session.heap.length > MAX_RETAINED_BYTES) running = undefined;
  }
}
