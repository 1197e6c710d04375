// Photoshop documents, from Adobe's Photoshop File Formats Specification.

import { checkPixelLimit, decodingPicture, show } from "@pillow-ts/core/plugin";
import {
  type Box,
  Image,
  ImageFile,
  ImageMode,
  ImagePalette,
  type Mode,
  OSError,
  type Size,
} from "@pillow-ts/core/public";
import { areaOf, decode, type Picture, sizeOf } from "./channels.ts";
import { compose, coversCanvas, visibleLayers } from "./compose.ts";
import { Cursor } from "./cursor.ts";
import { type Document, findLayers, type Layer, type LayerList, readLayers } from "./layers.ts";
import { type Matted, withoutMatte } from "./matte.ts";
import { hasPlaceholder, infoOf, namesChannels, readResources } from "./resources.ts";

/** By the number of the colour mode, and the depth. Multichannel (7) and duotone (8) give their first channel. */
const MODES: Partial<Record<number, Partial<Record<number, Mode>>>> = {
  0: { 1: "1", 8: "L" },
  1: { 8: "L", 16: "I;16", 32: "F" },
  2: { 8: "P" },
  3: { 8: "RGB", 16: "RGB" },
  4: { 8: "CMYK", 16: "CMYK" },
  7: { 8: "L", 16: "I;16" },
  8: { 8: "L", 16: "I;16" },
  9: { 8: "LAB", 16: "LAB" },
};
/** The mode of the colours of a picture with transparency, and that of the picture. No mode has both inks and alpha. */
const CLEAR_MODES: Partial<Record<Mode, [colors: Mode, whole: Mode]>> = {
  L: ["L", "LA"],
  "I;16": ["L", "LA"],
  RGB: ["RGB", "RGBA"],
  CMYK: ["CMYK", "RGBA"],
  LAB: ["LAB", "RGBA"],
};
/** Pillow's frames leave out the layers that have more, such as those with transparency and a mask. */
const MOST_CHANNELS_OF_FRAME = 4;

const tilesOf = (picture: Picture): ImageFile.Tile[] => [
  ["psd", null, picture.groups.at(0)?.offset ?? 0, [picture]],
];

/** A Photoshop document. It opens as the merged picture, and its frames are its layers, counted from 1. */
export class PsdImageFile extends ImageFile.ImageFile {
  override format = "PSD";
  override format_description = "Adobe Photoshop";
  override _close_exclusive_fp_after_loading = false;
  override _min_frame = 1;
  /** The image resources, each with its number and its name. */
  resources: [id: number, name: Uint8Array, data: Uint8Array][] = [];

  #frame = 1;
  #canvas: Size = [0, 0];
  #document!: Document;
  #layerSection!: Cursor;
  /** The document's, which a picture whose colours were converted has lost. */
  #profile?: Uint8Array | null;
  /** Decodes the merged picture, where that takes more than its tile. */
  #merge?: () => Matted;
  #inksToRgb?: (inks: Image) => Image;
  #allLayers?: Layer[];
  #frames?: Layer[];

  override _open(): void {
    const cursor = new Cursor(this.fp, this.fp.tell());
    const [, version, , channels, height, width, depth, colorMode] = [4, 2, 6, 2, 4, 4, 2, 2].map((size) =>
      cursor.unsigned(size),
    );
    const mode = MODES[colorMode]?.[depth];
    if (!mode)
      throw new SyntaxError(
        `colour mode ${colorMode} is not read with ${depth} bits a channel; save it with 8`,
      );
    this._mode = mode;
    this._size = this.#canvas = [width, height];
    const used = ImageMode.getmode(mode).bands.length;
    if (channels < used)
      throw new OSError(`the PSD is damaged: mode ${mode} needs ${used} channels, not ${channels}`);

    const colors = cursor.counted();
    if (mode === "P") this.palette = ImagePalette.raw("RGB;L", colors.bytes(768));
    this.resources = readResources(cursor.counted());
    Object.assign(this.info, infoOf(this.resources, mode === "P"));
    this.#profile = this.info.icc_profile;
    this.#document = { mode, depth, isLarge: version === 2 };
    this.#layerSection = cursor.counted(version === 2 ? 8 : 4);
    // The merged picture must at least begin.
    const group = { offset: cursor.position, length: Infinity, stored: channels, first: 0, used };
    cursor.bytes(2);
    const merged: Picture = { ...this.#document, box: [0, 0, width, height], groups: [group] };
    this.tile = tilesOf(merged);
    this.#planMerging(merged);
  }

  #planMerging(merged: Picture): void {
    const { mode } = this.#document;
    const [group] = merged.groups;
    const [colorMode, clearMode] = CLEAR_MODES[mode] ?? [mode, null];
    const list = this.#layerListIfSound();
    if (hasPlaceholder(this.resources) && list?.count !== 0) {
      const layers = visibleLayers(this.#everyLayer());
      const isClear = !layers.some((layer) => coversCanvas(layer, this.#canvas));
      this._mode = (isClear && clearMode) || colorMode;
      this.#merge = () => compose(this.fp, layers, colorMode, this.#canvas, this._mode !== colorMode);
    } else if (clearMode && group.stored > group.used && list) {
      // Photoshop names every saved selection. A lone spare channel without a name or layers is a simple writer's alpha.
      const isBareRgba =
        mode === "RGB" && group.stored === 4 && list.count === 0 && !namesChannels(this.resources);
      if (!list.isClear && !isBareRgba) return;
      const alpha = { ...merged, groups: [{ ...group, first: group.used, used: 1 }] };
      this._mode = clearMode;
      this.#merge = () => ({
        colors: decode(this.fp, merged, colorMode, merged.box),
        alpha: decode(this.fp, alpha, "L", merged.box, 255),
      });
    }
    if (this._mode === "RGBA" && mode !== "RGB") delete this.info.icc_profile;
  }

  /** Damaged layers need not keep the merged picture from being read. */
  #layerListIfSound(): LayerList | null {
    try {
      return findLayers(this.#layerSection.copy(), this.#document);
    } catch (error) {
      if (error instanceof OSError && !error.code) return null;
      throw error;
    }
  }

  /** @internal Inks with transparency become RGBA. This says how, where their profile is to be followed. */
  draftInks(toRgb: (inks: Image) => Image): void {
    this.#inksToRgb = toRgb;
  }

  /** The layers that are frames, from the bottom one up. The mode is `""` if the channels make up no picture. */
  get layers(): [name: string, mode: Mode | "", bbox: Box, tile: ImageFile.Tile[]][] {
    return this.#framedLayers().map(({ name, mode, picture }) => [
      name,
      mode ?? "",
      picture.box,
      tilesOf(picture),
    ]);
  }

  override get n_frames(): number {
    return Math.max(1, this.#framedLayers().length);
  }

  override tell(): number {
    return this.#frame;
  }

  /** Moves to a layer, which is shown at its place on an empty canvas. */
  override seek(layer: number): void {
    if (!this._seek_check(layer)) return;
    const { name, mode, picture } = this.#framedLayers()[layer - 1];
    if (!mode) throw new OSError(`the channels of layer ${layer}, ${show(name)}, do not make up a picture`);
    checkPixelLimit(...sizeOf(picture));
    [this.#frame, this._mode, this._size, this.tile] = [layer, mode, this.#canvas, tilesOf(picture)];
    this.#merge = undefined;
    if (this.#profile) this.info.icc_profile = this.#profile;
  }

  /** Its presence keeps a Parser from calling `load_prepare` before the whole file has come. */
  override load_seek(pos: number): void {
    this.fp.seek(pos);
  }

  override load_prepare(): void {
    if (this.#merge) {
      this.im = this.#straightened(this.#merge()).im;
      this.tile = [];
    } else if (this.hasPixels) {
      // A layer need not cover what the last frame left.
      this.im = Image.new(this._mode, this._size).im;
    }
    super.load_prepare();
  }

  /**
   * Each layer that has pixels, as an image of its own size, from the bottom one up. Its `info` has `name`, `bbox`,
   * `opacity` (0 to 255), `visible` and `blendMode`. Masks and effects are not applied.
   */
  *layerImages(): Generator<Image, void> {
    for (const { fullName: name, mode, opacity, visible, blendMode, picture } of this.#everyLayer()) {
      if (!mode || areaOf(picture) === 0) continue;
      checkPixelLimit(...sizeOf(picture));
      const im = decodingPicture(areaOf(picture), `the layer ${show(name)}`, () =>
        decode(this.fp, picture, mode, picture.box),
      );
      im.info = { ...this.info, name, bbox: picture.box, opacity, visible, blendMode };
      if (this.#profile) im.info.icc_profile = this.#profile;
      if (mode === "P") im.palette = this.palette?.copy() ?? null;
      yield im;
    }
  }

  /** The picture as LA or RGBA if it has transparency. It uses up its parts. */
  #straightened(matted: Matted): Image {
    const { alpha } = matted;
    const colors = withoutMatte(matted);
    if (!alpha) return colors;
    colors.info.icc_profile = this.#profile;
    const converted = colors.mode === "CMYK" ? this.#inksToRgb?.(colors) : undefined;
    const whole =
      converted ?? (colors.mode === "L" || colors.mode === "RGB" ? colors : colors.convert("RGB"));
    whole.putalpha(alpha);
    alpha.close();
    if (whole !== colors) colors.close();
    return whole;
  }

  #everyLayer(): Layer[] {
    return (this.#allLayers ??= readLayers(
      findLayers(this.#layerSection.copy(), this.#document),
      this.#document,
    ));
  }

  #framedLayers(): Layer[] {
    return (this.#frames ??= this.#everyLayer().filter(
      ({ channelCount }) => channelCount <= MOST_CHANNELS_OF_FRAME,
    ));
  }
}
