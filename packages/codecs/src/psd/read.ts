// Photoshop documents, from Adobe's Photoshop File Formats Specification.

import { checkPixelLimit, checkRowCount, show, toleratingDamage } from "@pillow-ts/core/plugin";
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
import { paint, type Picture } from "./channels.ts";
import { Cursor } from "./cursor.ts";
import { type Document, type Layer, readLayers } from "./layers.ts";

/** By the number of the colour mode, and the depth. Multichannel (7) and duotone (8) give their first channel. */
const MODES: Partial<Record<number, Partial<Record<number, Mode>>>> = {
  0: { 1: "1", 8: "L" },
  1: { 8: "L", 16: "I;16", 32: "F" },
  2: { 8: "P" },
  3: { 8: "RGB", 16: "RGB" },
  4: { 8: "CMYK", 16: "CMYK" },
  7: { 8: "L", 16: "I;16" },
  8: { 8: "L" },
  9: { 8: "LAB", 16: "LAB" },
};
const ICC_PROFILE = 1039;
const MAX_RESOURCES = 1 << 16;
/** Pillow's frames leave out the layers that have more, such as those with transparency and a mask. */
const MOST_CHANNELS_OF_FRAME = 4;

const tilesOf = (picture: Picture): ImageFile.Tile[] => [
  ["psd", null, picture.groups.at(0)?.offset ?? 0, [picture]],
];

function checkedSize([left, top, right, bottom]: Box): Size {
  const size = [Math.max(0, right - left), Math.max(0, bottom - top)] as const;
  checkPixelLimit(...size);
  checkRowCount(size[1], "PSD");
  return size;
}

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
  #readLayers!: () => Layer[];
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
    this._mode = mode === "RGB" && channels === 4 ? "RGBA" : mode;
    this._size = this.#canvas = [width, height];
    checkRowCount(height, "PSD");
    const used = ImageMode.getmode(this._mode).bands.length;
    if (channels < used)
      throw new OSError(`the PSD is damaged: mode ${mode} needs ${used} channels, not ${channels}`);

    const colors = cursor.counted();
    if (mode === "P") this.palette = ImagePalette.raw("RGB;L", colors.bytes(768));
    this.#readResources(cursor.counted());
    const document: Document = { mode, depth, isLarge: version === 2 };
    const layers = cursor.counted(document.isLarge ? 8 : 4);
    this.#readLayers = () => readLayers(layers.copy(), document);
    // The merged picture must at least begin.
    const group = { offset: cursor.position, length: 2 ** 32, stored: channels, used };
    cursor.bytes(2);
    this.tile = tilesOf({ ...document, box: [0, 0, width, height], groups: [group] });
  }

  #readResources(cursor: Cursor): void {
    this.resources = [];
    while (cursor.left >= 12 && this.resources.length < MAX_RESOURCES) {
      cursor.position += 4;
      const [id, name, length] = [cursor.unsigned(2), cursor.name(2), cursor.unsigned(4)];
      if (length > cursor.left) break;
      const data = Uint8Array.from(cursor.bytes(length));
      cursor.position += length % 2;
      this.resources.push([id, Uint8Array.from(name), data]);
      if (id === ICC_PROFILE) this.info.icc_profile = data;
    }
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
    checkedSize(picture.box);
    [this.#frame, this._mode, this._size, this.tile] = [layer, mode, this.#canvas, tilesOf(picture)];
  }

  override load_prepare(): void {
    // A layer need not cover what the last frame left.
    if (this.hasPixels) this.im = Image.new(this._mode, this._size).im;
    super.load_prepare();
  }

  /**
   * Each layer that has pixels, as an image of its own size, from the bottom one up. Its `info` has `name`, `bbox`,
   * `opacity` (0 to 255), `visible` and `blendMode`. Masks and effects are not applied.
   */
  *layerImages(): Generator<Image, void> {
    for (const { fullName: name, mode, opacity, visible, blendMode, picture } of this.#everyLayer()) {
      const size = checkedSize(picture.box);
      if (!mode || size.includes(0)) continue;
      const im = Image.new(mode, size);
      toleratingDamage(() => paint(this.fp, { ...picture, box: [0, 0, ...size] }, im.im));
      im.info = { ...this.info, name, bbox: picture.box, opacity, visible, blendMode };
      if (mode === "P") im.palette = this.palette?.copy() ?? null;
      yield im;
    }
  }

  #everyLayer(): Layer[] {
    return (this.#allLayers ??= this.#readLayers());
  }

  #framedLayers(): Layer[] {
    return (this.#frames ??= this.#everyLayer().filter(
      ({ channelCount }) => channelCount <= MOST_CHANNELS_OF_FRAME,
    ));
  }
}
