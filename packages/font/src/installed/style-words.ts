// What the words in the name of a style stand for.

export const [NORMAL_WEIGHT, BOLD_WEIGHT, NORMAL_WIDTH] = [400, 700, 100];

/** Longer words come before those that they contain. */
const WEIGHTS: readonly (readonly [RegExp, number])[] = [
  [/(extra|ultra)light/, 200],
  [/(semi|demi)light/, 350],
  [/(semi|demi)bold/, 600],
  [/(extra|ultra)bold/, 800],
  [/thin|hairline/, 100],
  [/light/, 300],
  [/medium/, 500],
  [/bold/, BOLD_WEIGHT],
  [/black|heavy/, 900],
];
const SLANT = /italic|oblique/;
const USUAL_WORDS = new RegExp(
  ["regular|normal|book|roman", SLANT.source, ...WEIGHTS.map(([word]) => word.source)].join("|"),
  "g",
);

/** Names are compared without regard to case, spaces and hyphens. */
export const keyOf = (name: string): string =>
  (/[^ -~]/.test(name) ? name.normalize("NFKC") : name).toLowerCase().replace(/[\s_-]+/g, "");

export const weightNamed = (key: string): number | undefined => WEIGHTS.find(([word]) => word.test(key))?.[1];
export const isObliqueNamed = (key: string): boolean => key.includes("oblique");
export const isSlantNamed = (key: string): boolean => SLANT.test(key);
/** What is left of a name without weight and slant, such as "caption" or "smallcaps". */
export const withoutUsualWords = (key: string): string => key.replace(USUAL_WORDS, "");
