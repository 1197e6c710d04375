import { asBytes, checkNumbers, exifBytes, profileToEmbed, roundHalfEven } from "@pillow-ts/core/plugin";
import { type Image, ValueError } from "@pillow-ts/core/public";
import { textBytes } from "../../shared/text.ts";
import { Marker, MAX_SEGMENT_BYTES, segment, Signature, uint16 } from "../markers.ts";
import { type Model, type Options, type Settings, StreamType } from "./settings.ts";

const NOTHING = new Uint8Array(0);
const PROFILE_PART_BYTES = MAX_SEGMENT_BYTES - Signature.ICC.length - 2;
const MAX_PROFILE_PARTS = 255;

function checkLength(data: Uint8Array, most: number, name: string): void {
  if (data.length > most)
    throw new ValueError(`${name} is too long: JPEG has room for ${most} bytes, not ${data.length}`);
}

/** One segment, or none for no data. */
function optional(marker: number, signature: string, data: Uint8Array, name: string): Uint8Array[] {
  checkLength(data, MAX_SEGMENT_BYTES - signature.length, name);
  return data.length > 0 ? [segment(marker, signature, data)] : [];
}

/** JFIF's segment marks grey and YCbCr, and holds the resolution. Adobe's marks components that need no conversion. */
function colorSegments(model: Model, dpi: unknown): Uint8Array[] {
  const [x, y] = checkNumbers(dpi ?? [0, 0], 2, "dpi").map(roundHalfEven);
  const hasDpi = x > 0 && y > 0;
  const density = hasDpi ? [1, ...uint16(x), ...uint16(y)] : [0, 0, 1, 0, 1];
  const jfif = segment(Marker.APP0, Signature.JFIF, [0, 1, 1], density, [0, 0]);
  if (model === "L" || model === "YCbCr") return [jfif];
  const adobe = segment(Marker.APP14, Signature.ADOBE, [0, 100, 0, 0, 0, 0, 0]);
  // Readers take three components under a JFIF segment for YCbCr, whatever Adobe's says.
  return hasDpi && model === "CMYK" ? [jfif, adobe] : [adobe];
}

function profileSegments(profile: Uint8Array): Uint8Array[] {
  checkLength(profile, MAX_PROFILE_PARTS * PROFILE_PART_BYTES, "the ICC profile");
  const count = Math.ceil(profile.length / PROFILE_PART_BYTES);
  return Array.from({ length: count }, (_, i) =>
    segment(
      Marker.APP2,
      Signature.ICC,
      [i + 1, count],
      profile.subarray(i * PROFILE_PART_BYTES, (i + 1) * PROFILE_PART_BYTES),
    ),
  );
}

/** Everything between the start marker and the tables. */
export function metadataSegments(im: Image, options: Options, { model, streamType }: Settings): Uint8Array[] {
  const bytesOf = (name: string): Uint8Array => asBytes(options[name] || NOTHING, name);
  const { comment = im.info.comment } = options;
  const commentBytes = textBytes(comment || NOTHING, "comment");
  const extras = [
    bytesOf("extra"),
    ...optional(Marker.APP1, Signature.XMP, bytesOf("xmp"), "XMP data"),
    ...profileSegments(profileToEmbed(im, options.icc_profile) ?? NOTHING),
  ];
  return [
    ...colorSegments(model, options.dpi),
    ...optional(Marker.APP1, "", exifBytes(options.exif), "EXIF data"),
    ...(streamType === StreamType.PICTURE ? [] : extras),
    ...optional(Marker.COM, "", commentBytes, "the comment"),
  ];
}
