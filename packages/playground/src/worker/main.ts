import { Image, ImageShow } from "pillow-ts";
import * as formats from "pillow-ts/formats";
import type { Job, LogLine, Outcome } from "../messages.ts";
import { describeFile, describeValue } from "./describe.ts";
import { evaluate, failureOf } from "./evaluate.ts";
import { folder } from "./folder.ts";

const MOST_LOG_LINES = 500;

const sampleUrls = import.meta.glob<string>(
  [
    "../../../../test-images/*.{gif,jpg,png}",
    "../../../../node_modules/source-sans/TTF/SourceSans3-Bold.ttf",
  ],
  { query: "?url", import: "default", eager: true, exhaustive: true },
);
/** The folder "fonts", which a recipe registers. */
const fontUrls = import.meta.glob<string>(
  [
    "../../../../node_modules/source-sans/TTF/SourceSans3-Bold.ttf",
    "../../../../node_modules/@fontsource/noto-color-emoji/files/noto-color-emoji-7-400-normal.woff",
    "../../../../node_modules/@fontsource/noto-sans-{arabic,devanagari,thai}/files/*-{arabic,devanagari,thai}-700-normal.woff2",
  ],
  { query: "?url", import: "default", eager: true, exhaustive: true },
);
const bytesOf = async (body: Blob | Response): Promise<Uint8Array> =>
  new Uint8Array(await body.arrayBuffer());
const fetchInto = (prefix: string, urls: Record<string, string>): Promise<readonly [string, Uint8Array]>[] =>
  Object.entries(urls).map(
    async ([path, url]) => [path.replace(/.*\//, prefix), await bytesOf(await fetch(url))] as const,
  );
const samples = Promise.all([...fetchInto("", sampleUrls), ...fetchInto("fonts/", fontUrls)]);

/** Makes `im.show()` add to the result. */
class ResultViewer extends ImageShow.Viewer {
  override show_image(image: Image): boolean {
    image.save(`shown-${folder.saved.size + 1}.png`);
    return true;
  }
}

let log: LogLine[] = [];

async function perform({ code, photo }: Job): Promise<Outcome> {
  log = [];
  let [failure, milliseconds]: [Outcome["failure"], number] = [null, 0];
  try {
    folder.reset([...(await samples), ...(photo ? [["photo.jpg", await bytesOf(photo)] as const] : [])]);
    const start = performance.now();
    await evaluate(code);
    milliseconds = performance.now() - start;
  } catch (error) {
    failure = failureOf(error);
  }
  const files = Array.from(folder.saved, ([name, bytes]) => describeFile(name, bytes));
  return { files, log, failure, milliseconds };
}

for (const level of ["log", "warn", "error"] as const) {
  console[level] = (...values: unknown[]) => {
    if (log.length < MOST_LOG_LINES)
      log.push({ level, text: values.map((value) => describeValue(value)).join(" ") });
  };
}
// A format without a signature may take another's file for its own, so those are tried last.
const everyFormat = Object.values(formats).sort((a, b) => Number(!a.signature) - Number(!b.signature));
Image.registerFormats(...everyFormat);
ImageShow.register(ResultViewer, 0);
onmessage = async ({ data }: MessageEvent<Job>) => postMessage(await perform(data));
