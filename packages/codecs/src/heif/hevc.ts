// What an HEVC stream says about itself (ITU-T H.265, 7.3 and E.2.1), as HEIF stores it (ISO/IEC 14496-15, 8.3.3).

import { Bits } from "../isobmff/bits.ts";
import { Fields } from "../isobmff/boxes.ts";
import type { Cicp } from "../isobmff/metadata.ts";

const FIRST_NON_SLICE = 32;
const SEQUENCE_PARAMETERS = 33;
const PICTURE_PARAMETERS = 34;
/** Where an "hvcC" box has the size of the lengths in the stream. Its arrays of units follow. */
const LENGTH_SIZE_AT = 21;
/** With all their lists, the parameters are shorter. */
const MAX_PARAMETER_BYTES = 4096;
const MAX_REFERENCE_SETS = 64;
const MAX_REFERENCES = 32;
const PROFILE_BITS = 88;
const EXPLICIT_ASPECT = 255;

export interface Survey {
  /** The pixels of the largest picture that its parameters allow. */
  area: number;
  pictures: number;
  /** Slices, parameters and all else. */
  units: number;
  pictureParameters: number;
  /** Absent if the stream states none. */
  cicp?: Cicp;
}

function* unitsOf(config: Uint8Array, stream: Uint8Array): Generator<Uint8Array, void> {
  const take = (fields: Fields, size: number): Uint8Array =>
    fields.take(Math.min(fields.uint(size), fields.left));
  if (config.length <= LENGTH_SIZE_AT + 1) return;
  const hvcC = new Fields("hvcC", config).skip(LENGTH_SIZE_AT);
  const lengthSize = (hvcC.uint(1) & 3) + 1;
  for (let arrays = hvcC.uint(1); arrays > 0 && hvcC.left >= 3; arrays--)
    for (let count = hvcC.skip(1).uint(2); count > 0 && hvcC.left >= 2; count--) yield take(hvcC, 2);
  for (const units = new Fields("HEVC", stream); units.left >= lengthSize;) yield take(units, lengthSize);
}

/** A 3 after two zeros only keeps them from reading as a start code. */
function unescaped(unit: Uint8Array): Uint8Array {
  return unit.filter((byte, at) => byte !== 3 || unit[at - 1] !== 0 || unit[at - 2] !== 0);
}

function skipProfiles(bits: Bits, subLayers: number): void {
  bits.skip(PROFILE_BITS + 8);
  let length = 0;
  for (let i = 0; i < subLayers; i++) length += PROFILE_BITS * bits.read(1) + 8 * bits.read(1);
  bits.skip(length + (subLayers > 0 ? 2 * (8 - subLayers) : 0));
}

function skipScalingLists(bits: Bits): void {
  for (const [lists, values] of [
    [6, 16],
    [6, 64],
    [6, 65],
    [2, 65],
  ])
    for (let i = 0; i < lists; i++) bits.skipGolombs(bits.read(1) ? values : 1);
}

function skipReferenceSets(bits: Bits): void {
  const sets = Math.min(bits.golomb(), MAX_REFERENCE_SETS);
  for (let set = 0, references = 0; set < sets; set++) {
    if (set > 0 && bits.read(1)) {
      // Each reference of the set before, and that set's own picture, is kept or not.
      bits.skip(1);
      bits.skipGolombs(1);
      const candidates = references + 1;
      references = 0;
      for (let i = 0; i < candidates; i++) references += bits.read(1) || bits.read(1);
    } else {
      references = Math.min(bits.golomb() + bits.golomb(), MAX_REFERENCES);
      for (let i = 0; i < references; i++) {
        bits.skipGolombs(1);
        bits.skip(1);
      }
    }
  }
}

/** From just after the picture's size to the flag that says whether usability information follows. */
function skipCodingTools(bits: Bits, subLayers: number): void {
  if (bits.read(1)) bits.skipGolombs(4);
  bits.skipGolombs(2);
  const orderBits = bits.golomb() + 4;
  bits.skipGolombs(3 * (bits.read(1) ? subLayers + 1 : 1) + 6);
  if (bits.read(1) && bits.read(1)) skipScalingLists(bits);
  bits.skip(2);
  if (bits.read(1)) {
    bits.skip(8);
    bits.skipGolombs(2);
    bits.skip(1);
  }
  skipReferenceSets(bits);
  if (bits.read(1)) bits.skip(bits.golomb() * (orderBits + 1));
  bits.skip(2);
}

function readColorCodes(bits: Bits): Cicp | undefined {
  if (!bits.read(1)) return undefined;
  if (bits.read(1) && bits.read(8) === EXPLICIT_ASPECT) bits.skip(32);
  bits.skipOptional(1);
  if (!bits.read(1)) return undefined;
  bits.skip(3);
  const fullRange = bits.read(1);
  if (!bits.read(1)) return undefined;
  const cicp: Cicp = [bits.read(8), bits.read(8), bits.read(8), fullRange];
  return bits.isPastEnd ? undefined : cicp;
}

function readParameters(unit: Uint8Array): Pick<Survey, "area" | "cicp"> {
  const bits = new Bits(unescaped(unit.subarray(0, MAX_PARAMETER_BYTES)), 20);
  const subLayers = bits.read(3);
  bits.skip(1);
  skipProfiles(bits, subLayers);
  bits.skipGolombs(1);
  if (bits.golomb() === 3) bits.skip(1);
  const area = bits.golomb() * bits.golomb();
  if (bits.isPastEnd) return { area: 0 };
  skipCodingTools(bits, subLayers);
  return { area, cicp: readColorCodes(bits) };
}

/** `config` is the contents of the "hvcC" box. `stream` may be only the start of the item's data. */
export function surveyStream(config: Uint8Array, stream: Uint8Array): Survey {
  const survey: Survey = { area: 0, pictures: 0, units: 0, pictureParameters: 0 };
  for (const unit of unitsOf(config, stream)) {
    const type = (unit[0] >> 1) & 63;
    survey.units++;
    if (type === PICTURE_PARAMETERS) survey.pictureParameters++;
    // Decoders of the base layer pass over the others, whose parameters have another form.
    if (unit.length < 3 || (unit[0] & 1) + (unit[1] >> 3) > 0) continue;
    if (type < FIRST_NON_SLICE) {
      survey.pictures += unit[2] >> 7;
    } else if (type === SEQUENCE_PARAMETERS) {
      const { area, cicp } = readParameters(unit);
      survey.area = Math.max(survey.area, area);
      survey.cicp = cicp ?? survey.cicp;
    }
  }
  return survey;
}
