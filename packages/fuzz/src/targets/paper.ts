import { BytesIO, EpsImagePlugin, Image, PdfParser } from "pillow-ts";
import { OBJECTS, withStreams, withTable } from "../../../codecs/test/pdf-builder.ts";
import { latin1, mutate, mutateList, mutateText, textOf } from "../mutate.ts";
import type { Target } from "../target.ts";

const PDF_WORDS =
  "R obj stream endstream << >> [ ] / < Kids Pages Page Prev Length Size Index W N First".split(" ");
const EPS_WORDS = "BoundingBox (atend) Trailer EOF BeginBinary BeginDocument EndDocument ImageData %%+".split(
  " ",
);

function withPage(file: Uint8Array): Uint8Array {
  const fp = new BytesIO(file);
  Image.new("1", [1, 1]).save(fp, "PDF", { append: true });
  return fp.getvalue();
}

const pagesIn = (buf: Uint8Array): number => new PdfParser.PdfParser({ buf }).pages.length;

export const pdf: Target = {
  seeds: () => [
    withTable(),
    withStreams(),
    withStreams(OBJECTS, { compress: false }),
    withStreams(OBJECTS, { compress: false, hybrid: true }),
    withPage(withTable()),
    withPage(withStreams()),
  ],
  damage(seed, random) {
    if (random.chance(0.6))
      return random.chance(0.2) ? mutateText(seed, random, PDF_WORDS) : mutate(seed, random);
    // Damage before the file is built leaves its offsets true.
    const objects = mutateList(OBJECTS, random, (text) =>
      textOf(mutateText(latin1(text), random, PDF_WORDS)),
    );
    return random.chance() ? withTable(objects) : withStreams(objects, { compress: false });
  },
  use(input, probe, random) {
    const { info, pages } = new PdfParser.PdfParser({ buf: input });
    probe(() => [info.Title, info.CreationDate]);
    const longer = random.chance(0.3) && probe(() => withPage(input));
    if (!longer) return;
    // Whatever is accepted must come out whole, so here even a refusal is a finding.
    if (probe(() => pagesIn(longer)) !== pages.length + 1) throw new Error("append did not add one page");
  },
};

export const eps: Target = {
  seeds() {
    const deferred = latin1(
      "%!PS-Adobe-3.0\r%%BoundingBox: (atend)\r%%For: a\r%%+ b\r%%BeginBinary: 3\rabc\r%%BeginDocument\r%%EOF\r%%EndDocument\r%%Trailer\r%%BoundingBox: -1 2 30.5 40\r%%EOF",
    );
    const binaryHeader = new Uint8Array(Uint32Array.of(0xc6d3d0c5, 12, deferred.length).buffer);
    const written = (["L", "CMYK"] as const).map((mode) => Image.new(mode, [2, 1]).toBuffer("EPS"));
    return [...written, deferred, Buffer.concat([binaryHeader, deferred])];
  },
  damage: (seed, random) => mutateText(seed, random, EPS_WORDS),
  use(input, probe) {
    EpsImagePlugin.gs_binary = false;
    using im = Image.open(input, { formats: ["EPS"] });
    probe(() => [im.mode, im.size, im.info]);
  },
  cleanUp() {
    EpsImagePlugin.gs_binary = null;
  },
};
