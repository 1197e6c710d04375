import { type Args, bind } from "@pillow-ts/core";
import type { CmsProfile } from "./cms-profile.ts";
import type { Direction, Intent } from "./constants.ts";
import { reporting } from "./errors.ts";
import * as open from "./open.ts";
import { asProfile, ImageCmsProfile, type ProfileSource } from "./profile.ts";

const ask = <Answer>(source: ProfileSource, question: (profile: CmsProfile) => Answer): Answer =>
  reporting(() => question(asProfile(source).profile));
const line = (text: string | null): string => `${text ?? ""}\n`;

interface CreateOptions {
  /** The white of a LAB profile, from 4000 to 25000 kelvins. By default D50. */
  colorTemp?: number;
}

const CREATE = { name: "createProfile", positional: ["colorTemp"] } as const;

/** Makes a standard profile. */
export function createProfile(
  colorSpace: open.BuiltInSpace,
  ...args: Args<CreateOptions, typeof CREATE.positional>
): CmsProfile {
  const { colorTemp } = bind<CreateOptions>(CREATE, args);
  return reporting(() => open.createProfile(colorSpace, colorTemp));
}

/** Reads a profile once, for many uses. */
export function getOpenProfile(profileFilename: ProfileSource): ImageCmsProfile {
  return reporting(() => new ImageCmsProfile(profileFilename));
}

/** Null, which says that the display's profile is not known: JavaScript has no way to ask for it. */
export const get_display_profile: (handle?: number | null) => ImageCmsProfile | null = () => null;

/** The model with its maker, or else the description, as a line. */
export function getProfileName(profile: ProfileSource): string {
  return ask(profile, ({ model, manufacturer, profile_description }) => {
    const parts = [model, (model ?? "").length > 30 ? null : manufacturer].filter(Boolean);
    return line(parts.join(" - ") || profile_description);
  });
}

/** The description and the copyright notice, each followed by an empty line. */
export function getProfileInfo(profile: ProfileSource): string {
  return ask(
    profile,
    (p) => `${[p.profile_description, p.copyright].filter(Boolean).join("\r\n\r\n")}\r\n\r\n`,
  );
}

/** The copyright notice, as a line. */
export const getProfileCopyright = (profile: ProfileSource): string => ask(profile, (p) => line(p.copyright));

/** The device's maker, as a line. */
export const getProfileManufacturer = (profile: ProfileSource): string =>
  ask(profile, (p) => line(p.manufacturer));

/** The device's name, as a line. */
export const getProfileModel = (profile: ProfileSource): string => ask(profile, (p) => line(p.model));

/** The description, as a line. */
export const getProfileDescription = (profile: ProfileSource): string =>
  ask(profile, (p) => line(p.profile_description));

/** The intent that the profile suggests. */
export const getDefaultIntent = (profile: ProfileSource): number => ask(profile, (p) => p.rendering_intent);

interface SupportOptions {
  /** One of `ImageCms.Intent`. */
  intent: Intent;
  /** One of `ImageCms.Direction`. */
  direction: Direction;
}

const SUPPORT = { name: "isIntentSupported", positional: ["intent", "direction"], required: 2 } as const;

/** 1 if the profile can serve an intent in a direction, and otherwise -1. */
export function isIntentSupported(
  profile: ProfileSource,
  ...args: Args<SupportOptions, typeof SUPPORT.positional>
): 1 | -1 {
  const { intent, direction } = bind<SupportOptions>(SUPPORT, args);
  return ask(profile, (p) => (p.is_intent_supported(intent, direction) ? 1 : -1));
}
