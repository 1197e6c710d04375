/** The script of digits, punctuation and marks, which take that of their neighbours. */
export const NO_SCRIPT = "Zyyy";
const UNKNOWN = "Zzzz";

/** The ISO 15924 codes of Unicode's scripts, the most used first. */
const SCRIPTS =
  `Zyyy Zinh Latn Hani Cyrl Arab Grek Hira Kana Hang Deva Hebr Thai Beng Taml Telu Gujr Knda Mlym Guru
Orya Sinh Mymr Khmr Laoo Tibt Ethi Geor Armn Adlm Aghb Ahom Armi Avst Bali Bamu Bass Batk Berf Bhks Bopo Brah Brai Bugi
Buhd Cakm Cans Cari Cham Cher Chrs Copt Cpmn Cprt Diak Dogr Dsrt Dupl Egyp Elba Elym Gara Glag Gong Gonm Goth Gran Gukh
Hano Hatr Hluw Hmng Hmnp Hung Ital Java Kali Kawi Khar Khoj Kits Krai Kthi Lana Lepc Limb Lina Linb Lisu Lyci Lydi Mahj
Maka Mand Mani Marc Medf Mend Merc Mero Modi Mong Mroo Mtei Mult Nagm Nand Narb Nbat Newa Nkoo Nshu Ogam Olck Onao Orkh
Osge Osma Ougr Palm Pauc Perm Phag Phli Phlp Phnx Plrd Prti Rjng Rohg Runr Samr Sarb Saur Sgnw Shaw Shrd Sidd Sidt Sind
Sogd Sogo Sora Soyo Sund Sunu Sylo Syrc Tagb Takr Tale Talu Tang Tavt Tayo Tfng Tglg Thaa Tirh Tnsa Todr Tols Toto Tutg
Ugar Vaii Vith Wara Wcho Xpeo Xsux Yezi Yiii Zanb`.split(/\s/);

const patterns: RegExp[] = [];

function patternFor(script: string): RegExp {
  try {
    return new RegExp(`\\p{Script=${script}}`, "u");
  } catch {
    // The script is newer than the runtime.
    return /[^\s\S]/;
  }
}

export function scriptOf(character: string): string {
  // A pattern takes a while to compile, and most texts need none.
  if (character < "\x80") return /[a-z]/i.test(character) ? "Latn" : NO_SCRIPT;
  const script = SCRIPTS.find((code, i) => (patterns[i] ??= patternFor(code)).test(character)) ?? UNKNOWN;
  return script === "Zinh" ? NO_SCRIPT : script;
}
