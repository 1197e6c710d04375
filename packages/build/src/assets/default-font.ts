import { asLegalComment } from "../bundle.ts";
import { asBase64Module, readPackageFile, writeGenerated } from "../embed.ts";
import { subsetFont } from "../subset-font.ts";

const aileron = readPackageFile("@fontsource/aileron/files/aileron-latin-400-normal.woff");
writeGenerated("font/lazy/generated/aileron.cjs", asBase64Module(aileron));

const range = (first: number, last: number): string =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i));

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

const read = (path: string): Buffer => readPackageFile(`@expo-google-fonts/arimo/${path}`);
writeGenerated(
  "font/lazy/generated/arimo.cjs",
  asLegalComment(`Some letters of Arimo.\n\n${read("LICENSE_FONT").toString()}`) +
    asBase64Module(subsetFont(read("400Regular/Arimo_400Regular.ttf"), LETTERS)),
);
