import { type Mode, type Pixels, show, ValueError } from "@pillow-ts/core";
import type { CmsProfile } from "./cms-profile.ts";
import { Flags, Intent } from "./constants.ts";
import { formatOf } from "./engine/formats.ts";
import { transformPixels } from "./engine/run.ts";
import { type Recipe, withSession } from "./engine/session.ts";
import { checkProfile } from "./open.ts";

const MAX_FLAGS = 0x5ffffff;
/** After the ICC's four come Little CMS's own, which keep black ink as it is. */
const MAX_INTENT = 15;

export function checkRange(value: number, max: number, name: string): number {
  if (Number.isInteger(value) && value >= 0 && value <= max) return value;
  throw new ValueError(`${name} must be an integer from 0 to ${max}, not ${show(value)}`);
}

export const checkFlags = (flags: Flags): Flags => checkRange(flags, MAX_FLAGS, "flags");

/** A transform of pixels, without their image. */
export class CmsTransform {
  readonly #recipe: Recipe;
  readonly #modes: readonly [Mode, Mode];

  /** @internal */
  constructor(modes: readonly [Mode, Mode], settings: Omit<Recipe, "formats">) {
    if (!settings) throw new TypeError("a CmsTransform comes from ImageCms.buildTransform, not from `new`");
    checkFlags(settings.flags);
    checkRange(settings.intent, MAX_INTENT, "intent");
    checkRange(settings.proofIntent ?? 0, MAX_INTENT, "the proof's intent");
    this.#modes = modes;
    this.#recipe = { ...settings, formats: [formatOf(modes[0]), formatOf(modes[1])] };
    withSession((session) => session.compile(this.#recipe));
  }

  /** Fills `target` from `source`, which may be the same. Both are the `im` of an image. */
  apply(source: Pixels, target: Pixels): void {
    const [from, to] = this.#modes;
    if (source.mode !== from || target.mode !== to)
      throw new ValueError(
        `the transform is from ${from} to ${to}, not from ${source.mode} to ${target.mode}; convert the image, or build another`,
      );
    if (source.width !== target.width || source.height !== target.height)
      throw new ValueError(`the output must have the size ${show(source.size)}, not ${show(target.size)}`);
    transformPixels(this.#recipe, source, target);
  }
}

/** Builds a transform between two profiles. By default the intent is perceptual, with no flags. */
export function buildTransform(
  input: CmsProfile,
  output: CmsProfile,
  inMode: Mode,
  outMode: Mode,
  intent: Intent = Intent.PERCEPTUAL,
  flags: Flags = Flags.NONE,
): CmsTransform {
  const profiles = [checkProfile(input).source, checkProfile(output).source] as const;
  return new CmsTransform([inMode, outMode], { profiles, intent, flags });
}

/** Builds a transform that imitates a third device. By default both intents are perceptual, with no flags. */
export function buildProofTransform(
  input: CmsProfile,
  output: CmsProfile,
  proof: CmsProfile,
  inMode: Mode,
  outMode: Mode,
  intent: Intent = Intent.PERCEPTUAL,
  proofIntent: Intent = Intent.PERCEPTUAL,
  flags: Flags = Flags.NONE,
): CmsTransform {
  const profiles = [
    checkProfile(input).source,
    checkProfile(output).source,
    checkProfile(proof).source,
  ] as const;
  return new CmsTransform([inMode, outMode], { profiles, intent, proofIntent, flags });
}
