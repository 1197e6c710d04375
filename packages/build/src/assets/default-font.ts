// Both fonts lose their instructions, and so are hinted automatically, as Pillow's copy of Aileron is.
import { asLegalComment } from "../bundle.ts";
import { asBase64Module, readPackageFile, writeGenerated } from "../embed.ts";
import { subsetFont, unpackWoff } from "../subset-font.ts";

const range = (first: number, last: number): string =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i));

const aileron = readPackageFile("@fontsource/aileron/files/aileron-latin-400-normal.woff");
writeGenerated("font/lazy/generated/aileron.cjs", asBase64Module(subsetFont(unpackWoff(aileron))));

/** What Aileron lacks of the Latin alphabets of Europe. */
const LETTERS = [
  "ª²³µ¹º¼½¾ẞ",
  range(0x100, 0x17f), // Latin Extended-A
  "ȘșȚț", // Romanian
  "Əə", // Azerbaijani
  "ƷʒǤǥǦǧǨǩǮǯȞȟǍǎʼ", // Sami and Romani
  "ǞǟȦȧȪȫȬȭȮȯȰȱȲȳḐḑ", // Livonian
  "ẀẁẂẃẄẅỲỳ", // Welsh
  "ḂḃḊḋḞḟṀṁṖṗṠṡṪṫ", // Irish
].join("");
/** Hinting finds the heights and stems of a font in these. */
const PLAIN_LETTERS = range(0x41, 0x5a) + range(0x61, 0x7a);

const read = (path: string): Buffer => readPackageFile(`@expo-google-fonts/arimo/${path}`);
writeGenerated(
  "font/lazy/generated/arimo.cjs",
  asLegalComment(`Some letters of Arimo.\n\n${read("LICENSE_FONT").toString()}`) +
    asBase64Module(subsetFont(read("400Regular/Arimo_400Regular.ttf"), LETTERS + PLAIN_LETTERS)),
);
