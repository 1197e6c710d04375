import { readPackageFile } from "./embed.ts";

const WRITABLE = 2;

/** A font with only the given characters, and their hinting. HarfBuzz's subsetter makes it. */
export function subsetFont(font: Uint8Array, characters: string): Uint8Array {
  const binary = new Uint8Array(readPackageFile("harfbuzzjs/dist/harfbuzz-subset.wasm"));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary));
  const hb = exports as Record<string, (...args: number[]) => number>;
  const memory = (): Uint8Array => new Uint8Array((exports.memory as WebAssembly.Memory).buffer);

  hb._initialize();
  const at = hb.malloc(font.length);
  memory().set(font, at);
  const face = hb.hb_face_create(hb.hb_blob_create(at, font.length, WRITABLE, 0, 0), 0);
  const request = hb.hb_subset_input_create_or_fail();
  const wanted = hb.hb_subset_input_unicode_set(request);
  for (const character of characters) hb.hb_set_add(wanted, character.codePointAt(0) ?? 0);
  const subset = hb.hb_subset_or_fail(face, request);
  if (subset === 0) throw new Error("HarfBuzz could not cut the font down");
  const blob = hb.hb_face_reference_blob(subset);
  const start = hb.hb_blob_get_data(blob, 0);
  return memory().slice(start, start + hb.hb_blob_get_length(blob));
}
