import { isSequence, show, ValueError } from "@pillow-ts/core";
import type { KitFeatures } from "../sfnt/fontkit.ts";
import type { Direction, ShapingOptions } from "./placed-glyph.ts";

/** ISO 639 codes whose OpenType tag is not simply the code in capitals. */
const LANGUAGE_TAGS = `af AFK am AMH ar ARA as ASM az AZE ba BSH be BEL bg BGR bn BEN bo TIB br BRE bs BOS ca CAT
ckb KUR crh CRT cs CSY cu CSL cv CHU cy WEL da DAN de DEU dv DIV dz DZN ee EWE el ELL en ENG eo NTO es ESP et ETI eu EUQ
fa FAR ff FUL fi FIN fo FOS fr FRA fy FRI ga IRI gd GAE gl GAL gn GUA grc PGR gu GUJ ha HAU he IWR hi HIN hr HRV hu HUN
hy HYE id IND ig IBO is ISL it ITA iu INU ja JAN jv JAV ka KAT kk KAZ kl GRN km KHM kn KAN ko KOR ks KSH ku KUR ky KIR
la LAT lb LTZ lo LAO lt LTH lv LVI mai MTH mh MAH mi MRI mk MKD ml MAL mn MNG mnw MON mo MOL mr MAR ms MLY mt MTS my BRM
nb NOR ne NEP nl NLD nn NYN no NOR nv NAV or ORI pa PAN pl PLK ps PAS pt PTG rm RMS ro ROM ru RUS sa SAN sd SND se NSM
si SNH sk SKY sl SLV sma SSM smj LSM smn ISM sms SKS sq SQI sr SRB sv SVE sw SWK ta TAM te TEL tg TAJ th THA ti TGY
tk TKM tl TGL tr TRK tt TAT ug UYG uk UKR ur URD uz UZB vi VIT yi JII yo YBA yue ZHH zh ZHS zu ZUL`;

function languageTag(language: string): string | null {
  const [code, ...subtags] = language.toLowerCase().split(/[-_.]/);
  if (code === "zh" && !subtags.includes("hans")) {
    if (subtags.includes("hk") || subtags.includes("mo")) return "ZHH";
    if (subtags.includes("tw") || subtags.includes("hant")) return "ZHT";
  }
  if (!/^[a-z]{2,3}$/.test(code)) return null;
  return (
    new RegExp(`\\b${code} (\\w+)`).exec(LANGUAGE_TAGS)?.[1] ??
    (code.length === 3 ? code.toUpperCase() : null)
  );
}

/** "liga", "+liga", "-liga", "liga=0", "salt=2", or CSS's `"liga" off`. */
const FEATURE = /^\s*([-+]?)\s*["']?([a-z\d]{1,4})["']?(?:\s*=\s*|\s+|$)(\d+|on|off)?\s*$/i;

function parseFeatures(features: unknown): KitFeatures {
  if (!isSequence(features))
    throw new TypeError(`features must be an array of strings, not ${show(features)}`);
  const values: KitFeatures = {};
  for (const feature of features) {
    if (typeof feature !== "string") throw new TypeError(`a feature must be a string, not ${show(feature)}`);
    const [, sign, tag, value] = (FEATURE.exec(feature) ?? []) as (string | undefined)[];
    if (!tag)
      throw new ValueError(`cannot read the feature ${show(feature)}; write "smcp", "-liga" or "salt=2"`);
    values[tag.padEnd(4)] =
      value === undefined ? sign !== "-" : Number(value) || value.toLowerCase() === "on";
  }
  return values;
}

const DEFAULT_OPTIONS: ShapingOptions = { direction: null, features: {}, language: null, key: "" };

/** Checks the user's arguments, and puts them in OpenType's terms. */
export function shapingOptions(direction: unknown, features: unknown, language: unknown): ShapingOptions {
  if (direction == null && features == null && language == null) return DEFAULT_OPTIONS;
  if (direction != null && direction !== "ltr" && direction !== "rtl" && direction !== "ttb") {
    throw new ValueError(`direction must be either "rtl", "ltr" or "ttb", not ${show(direction)}`);
  }
  if (language != null && typeof language !== "string") {
    throw new TypeError(`language must be a BCP 47 code such as "sr", not ${show(language)}`);
  }
  const parsed = {
    features: parseFeatures(features ?? []),
    language: language ? languageTag(language) : null,
  };
  return { direction: (direction as Direction | undefined) ?? null, ...parsed, key: JSON.stringify(parsed) };
}
