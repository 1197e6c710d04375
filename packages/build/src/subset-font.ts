import { inflateSync } from "node:zlib";
import { readPackageFile } from "./embed.ts";

const WRITABLE = 2;
const NO_HINTING = 1;
const KEEP_MISSING_GLYPH = 0x40;

/** A font without hinting instructions, and with only `characters` if they are given. HarfBuzz's subsetter makes it. */
export function subsetFont(font: Uint8Array, characters?: string): Uint8Array {
  const binary = new Uint8Array(readPackageFile("harfbuzzjs/dist/harfbuzz-subset.wasm"));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary));
  const hb = exports as Record<string, (...args: number[]) => number>;
  const memory = (): Uint8Array => new Uint8Array((exports.memory as WebAssembly.Memory).buffer);

  hb._initialize();
  const at = hb.malloc(font.length);
  memory().set(font, at);
  const face = hb.hb_face_create(hb.hb_blob_create(at, font.length, WRITABLE, 0, 0), 0);
  const request = hb.hb_subset_input_create_or_fail();
  hb.hb_subset_input_set_flags(request, NO_HINTING | KEEP_MISSING_GLYPH);
  const wanted = hb.hb_subset_input_unicode_set(request);
  if (characters === undefined) hb.hb_set_invert(wanted);
  for (const character of characters ?? "") hb.hb_set_add(wanted, character.codePointAt(0) ?? 0);
  const subset = hb.hb_subset_or_fail(face, request);
  if (subset === 0) throw new Error("HarfBuzz could not cut the font down");
  const blob = hb.hb_face_reference_blob(subset);
  const start = hb.hb_blob_get_data(blob, 0);
  return memory().slice(start, start + hb.hb_blob_get_length(blob));
}

/** The plain font in a WOFF file, which HarfBuzz does not read. Checksums are left out. */
export function unpackWoff(woff: Buffer): Buffer {
  const count = woff.readUInt16BE(12);
  const font = Buffer.alloc(woff.readUInt32BE(16));
  woff.copy(font, 0, 4, 8);
  font.writeUInt16BE(count, 4);
  let end = 12 + 16 * count;
  for (let i = 0; i < count; i++) {
    const [tag, offset, packedLength, length] = [0, 4, 8, 12].map((at) =>
      woff.readUInt32BE(44 + 20 * i + at),
    );
    const packed = woff.subarray(offset, offset + packedLength);
    font.set(packedLength < length ? inflateSync(packed) : packed, end);
    [tag, 0, end, length].forEach((value, field) => font.writeUInt32BE(value, 12 + 16 * i + 4 * field));
    end += (length + 3) & -4;
  }
  return font;
}
