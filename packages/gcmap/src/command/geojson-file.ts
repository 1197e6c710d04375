import { createReadStream } from "node:fs";
import { blame, UsageError } from "./errors.ts";
import { decodeText } from "./text.ts";

const MAX_CHARACTERS = 256 << 20;

/** The text of a GeoJSON file, in whichever encoding it was saved. */
export async function readGeoJsonFile(path: string): Promise<string> {
  let text = "";
  try {
    for await (const part of decodeText(createReadStream(path), { remedy: "export its shapes as GeoJSON" })) {
      if (text.length + part.length > MAX_CHARACTERS)
        throw new UsageError("it is over 256 MB; simplify its shapes first");
      text += part;
    }
  } catch (error) {
    throw blame(path, error);
  }
  return text;
}
