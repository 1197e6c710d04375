import { checkInteger } from "@pillow-ts/core";
import { Direction, Intent } from "./constants.ts";
import { measurePrimaries } from "./engine/run.ts";
import type { Profile } from "./engine/session.ts";
import { isDamage } from "./errors.ts";
import { type Matrix, three, toXyY, type Triple } from "./icc/colorimetry.ts";
import { IccFile } from "./icc/file.ts";
import { readColorantNames, readMatrix, readSignature, readText, readXyz, tripleAt } from "./icc/tags.ts";
import { temperatureOf } from "./icc/temperature.ts";

type CieColor = [XYZ: Triple, xyY: Triple];
type ByIntent = Map<Intent, [input: boolean, output: boolean, proof: boolean]>;

interface MeasurementCondition {
  /** The standard observer: 1 for that of 1931, 2 for that of 1964, or 0. */
  observer: number;
  /** XYZ of what lay behind the sample. */
  backing: Triple;
  /** The angles of the light and the instrument. */
  geo: string;
  /** The share of stray light. */
  flare: number;
  /** The standard light, such as `"D50"`. */
  illuminant_type: string | null;
}

interface ViewingCondition {
  /** XYZ of the light. */
  illuminant: Triple;
  /** XYZ of the surroundings. */
  surround: Triple;
  /** The standard light, such as `"D50"`. */
  illuminant_type: string | null;
}

const ILLUMINANTS = ["unknown", "D50", "D65", "D93", "F2", "D55", "A", "E", "F8"];
const GEOMETRIES = ["unknown", "45/0, 0/45", "0d, d/0"];

const withXyY = (xyz: Triple | null): CieColor | null => xyz && [xyz, toXyY(xyz)];

/** What a profile says about itself. An attribute whose tag is absent or damaged is null. */
export class CmsProfile {
  /** @internal */
  readonly file: IccFile;
  /** @internal What Little CMS is given. */
  readonly source: Profile;

  /** @internal */
  constructor(file: IccFile, source: Profile = file) {
    if (!(file instanceof IccFile))
      throw new TypeError("a CmsProfile comes from ImageCms.createProfile or getOpenProfile, not from `new`");
    this.file = file;
    this.source = source;
  }

  /** When the profile was made. */
  get creation_date(): Date | null {
    const [year, month, ...rest] = [24, 26, 28, 30, 32, 34].map((at) => this.file.view.getUint16(at));
    return year > 0 && month >= 1 && month <= 12 ? new Date(Date.UTC(year, month - 1, ...rest)) : null;
  }

  /** The edition of the specification, such as 4.3. */
  get version(): number {
    const [major, minor] = this.file.bytes.subarray(8);
    return (100 * major + 10 * (minor >> 4) + (minor & 15)) / 100;
  }

  /** The version as the header stores it. */
  get icc_version(): number {
    return this.file.view.getUint16(8) * 65536;
  }

  /** The header's 64 bits about the medium, such as glossy or matte. */
  get attributes(): number {
    return this.file.word(56) * 2 ** 32 + this.file.word(60);
  }

  /** The MD5 sum that the header gives, or 16 zeros. */
  get profile_id(): Uint8Array {
    return this.file.bytes.slice(84, 100);
  }

  /** Such as `"mntr"` for a display, or `"prtr"` for a printer. */
  get device_class(): string {
    return this.file.signature(12);
  }

  /** The space of the pixels, in four characters, such as `"RGB "`. */
  get xcolor_space(): string {
    return this.file.colorSpace;
  }

  /** `"XYZ "` or `"Lab "`, or the output's space in a device link. */
  get connection_space(): string {
    return this.file.signature(20);
  }

  /** The bits that say whether the profile is embedded, and may be used apart. */
  get header_flags(): number {
    return this.file.word(44);
  }

  /** The four-character code of the device's maker. */
  get header_manufacturer(): string {
    return this.file.signature(48);
  }

  /** The four-character code of the device. */
  get header_model(): string {
    return this.file.signature(52);
  }

  /** The intent that the profile suggests. */
  get rendering_intent(): number {
    return this.file.word(64);
  }

  /** The copyright notice. */
  get copyright(): string | null {
    return readText(this.file, "cprt");
  }

  /** The name of the device's maker. */
  get manufacturer(): string | null {
    return readText(this.file, "dmnd");
  }

  /** The name of the device. */
  get model(): string | null {
    return readText(this.file, "dmdd");
  }

  /** The name under which programs list the profile. */
  get profile_description(): string | null {
    return readText(this.file, "desc");
  }

  /** The measurements from which the profile was made, or their name. */
  get target(): string | null {
    return readText(this.file, "targ");
  }

  /** The viewing conditions, in words. */
  get viewing_condition(): string | null {
    return readText(this.file, "vued");
  }

  /** The halftone screens, in words. */
  get screening_description(): string | null {
    return readText(this.file, "scrd");
  }

  /** The kind of device, such as `"CRT "`. */
  get technology(): string | null {
    return readSignature(this.file, "tech");
  }

  /** The code of the image state that the colorimetric intents give. */
  get colorimetric_intent(): string | null {
    return readSignature(this.file, "ciis");
  }

  /** The code of the perceptual intent's reference gamut. */
  get perceptual_rendering_intent_gamut(): string | null {
    return readSignature(this.file, "rig0");
  }

  /** The code of the saturation intent's reference gamut. */
  get saturation_rendering_intent_gamut(): string | null {
    return readSignature(this.file, "rig2");
  }

  /** The matrix's column for red. */
  get red_colorant(): CieColor | null {
    return withXyY(readXyz(this.file, "rXYZ"));
  }

  /** The matrix's column for green. */
  get green_colorant(): CieColor | null {
    return withXyY(readXyz(this.file, "gXYZ"));
  }

  /** The matrix's column for blue. */
  get blue_colorant(): CieColor | null {
    return withXyY(readXyz(this.file, "bXYZ"));
  }

  /** A display's brightness: Y is in cd/m². */
  get luminance(): CieColor | null {
    return withXyY(readXyz(this.file, "lumi"));
  }

  /** The white of the paper or the display. */
  get media_white_point(): CieColor | null {
    return withXyY(readXyz(this.file, "wtpt"));
  }

  /** The darkest colour of the medium. */
  get media_black_point(): CieColor | null {
    return withXyY(readXyz(this.file, "bkpt"));
  }

  /** What a matrix profile makes of full red. */
  get red_primary(): CieColor | null {
    return this.#primary(0);
  }

  /** What a matrix profile makes of full green. */
  get green_primary(): CieColor | null {
    return this.#primary(1);
  }

  /** What a matrix profile makes of full blue. */
  get blue_primary(): CieColor | null {
    return this.#primary(2);
  }

  /** The names of the inks. */
  get colorant_table(): string[] | null {
    return readColorantNames(this.file, "clrt");
  }

  /** The names of a device link's output inks. */
  get colorant_table_out(): string[] | null {
    return readColorantNames(this.file, "clot");
  }

  /** For each intent, the directions that have a lookup table. */
  get clut(): ByIntent {
    return byIntent((intent, direction) => this.#hasTable(intent, direction));
  }

  /** For each intent, the directions in which it can be used. */
  get intent_supported(): ByIntent {
    return byIntent((intent, direction) => this.is_intent_supported(intent, direction));
  }

  /** The correlated colour temperature of the white point, in kelvins. */
  get media_white_point_temperature(): number | null {
    const white = readXyz(this.file, "wtpt");
    return white && temperatureOf(white);
  }

  /** The matrix from the device's white to D50. */
  get chromatic_adaptation(): [XYZ: Matrix, xyY: Matrix] | null {
    const rows = readMatrix(this.file, "chad");
    return rows && [rows, three((i) => toXyY(rows[i]))];
  }

  /** x, y and Y of the three phosphors. */
  get chromaticity(): Matrix | null {
    const tag = this.file.tag("chrm", "chrm", 36);
    return tag && three((i): Triple => [tag.fixed(12 + 8 * i), tag.fixed(16 + 8 * i), 1]);
  }

  /** How the device was measured. */
  get icc_measurement_condition(): MeasurementCondition | null {
    const tag = this.file.tag("meas", "meas", 36);
    if (!tag) return null;
    return {
      observer: tag.word(8),
      backing: tripleAt(tag, 12),
      geo: GEOMETRIES[tag.word(24)] ?? "unknown",
      flare: tag.fixed(28),
      illuminant_type: ILLUMINANTS[tag.word(32)] ?? null,
    };
  }

  /** The light in which the colours are meant to be seen. */
  get icc_viewing_condition(): ViewingCondition | null {
    const tag = this.file.tag("view", "view", 36);
    if (!tag) return null;
    const illuminant_type = ILLUMINANTS[tag.word(32)] ?? null;
    return { illuminant: tripleAt(tag, 8), surround: tripleAt(tag, 20), illuminant_type };
  }

  /** Whether the profile has curves and, for RGB, a matrix. */
  get is_matrix_shaper(): boolean {
    const { file } = this;
    if (file.colorSpace === "GRAY") return file.has("kTRC");
    return file.colorSpace === "RGB " && [..."rgb"].every((c) => file.has(`${c}XYZ`) && file.has(`${c}TRC`));
  }

  /** Whether the profile can serve an intent in a direction. */
  is_intent_supported(intent: Intent, direction: Direction): boolean {
    return (
      this.#hasTable(checkInteger(intent, "intent"), checkInteger(direction, "direction")) ||
      this.is_matrix_shaper
    );
  }

  #hasTable(intent: number, direction: number): boolean {
    if (this.device_class === "link") return intent === this.rendering_intent;
    if (direction === Direction.PROOF) {
      return (
        this.is_intent_supported(intent as Intent, Direction.INPUT) &&
        this.is_intent_supported(Intent.RELATIVE_COLORIMETRIC, Direction.OUTPUT)
      );
    }
    // The two colorimetric intents share a table.
    return this.file.has(`${["A2B", "B2A"][direction]}${[0, 1, 2, 1][intent]}`);
  }

  #primary(band: number): CieColor | null {
    if (!this.is_matrix_shaper || this.xcolor_space !== "RGB ") return null;
    try {
      return withXyY(measurePrimaries(this.source)[band]);
    } catch (error) {
      if (isDamage(error)) return null;
      throw error;
    }
  }
}

function byIntent(test: (intent: Intent, direction: Direction) => boolean): ByIntent {
  return new Map(Object.values(Intent).map((intent) => [intent, three((i) => test(intent, i as Direction))]));
}
