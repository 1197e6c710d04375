// The picture of a document that was saved without a merged one. Plain layers, their masks and plain groups are
// composed. Anything else would take Photoshop's own engine, and is refused.

import { chargeParts, chargePixels, show } from "@pillow-ts/core/plugin";
import { type BinaryReader, type Box, Image, type Mode, OSError, type Size } from "@pillow-ts/core/public";
import { areaOf, decode, type Picture } from "./channels.ts";
import { type Layer, Section } from "./layers.ts";
import { type Matted, whitePaper } from "./matte.ts";

/** The tagged blocks that change how a layer looks, by what they are called in a refusal. */
const FEATURES: readonly [keys: RegExp, name: string][] = [
  [/brit|levl|curv|expA|vibA|hue[ 2]|blnc|blwh|phfl|mixr|clrL|nvrt|post|thrs|grdm|selc/, "an adjustment"],
  [/SoCo|GdFl|PtFl/, "a fill"],
  [/lrFX|lfx[2s]|lmfx/, "effects"],
  [/vmsk|vsms|vscg/, "a vector shape"],
  [/artb|artd|abdd/, "an artboard"],
];

/** What it takes to draw a layer, however small, in pixels. */
const LAYER_COST = 8192;

const isEmpty = ([left, top, right, bottom]: Box): boolean => left >= right || top >= bottom;

/** What keeps a layer or a group from being composed. */
function obstacleIn(layer: Layer): string | undefined {
  const { blockKeys, blendMode, section, mask } = layer;
  const feature = FEATURES.find(([keys]) => blockKeys.some((key) => keys.test(key)));
  if (feature) return feature[1];
  if (section === Section.LAYER && isEmpty(layer.picture.box)) return undefined;
  if (blendMode !== "norm" && blendMode !== "pass") return `the blend mode ${show(blendMode)}`;
  if (layer.isClipped) return "a clipping mask";
  if (layer.hasBlendingOptions) return "blending options";
  if (mask?.isSoftened) return "a mask with feather or density";
  if (section !== Section.LAYER)
    return mask || layer.opacity < 255 ? "an opacity or a mask on a group" : undefined;
  return layer.mode && layer.picture.depth <= 16 ? undefined : "channels that are not read";
}

/** The layers and the heads of groups that are shown, from the bottom one up. */
export function visibleLayers(layers: readonly Layer[]): Layer[] {
  const shown: Layer[] = [];
  /** Whether each of the groups around a layer is shown. */
  const groups: boolean[] = [];
  for (const layer of layers.toReversed()) {
    const isShown = layer.visible && groups.at(-1) !== false;
    if (layer.section === Section.GROUP_END) groups.pop();
    else if (isShown) shown.push(layer);
    if (layer.section === Section.GROUP) groups.push(isShown);
  }
  return shown.reverse();
}

const opacityOf = ({ opacity, fillOpacity }: Layer): number => Math.round((opacity * fillOpacity) / 255);

/** Whether nothing shows through a layer, anywhere on the canvas. */
export function coversCanvas(layer: Layer, [width, height]: Size): boolean {
  const [left, top, right, bottom] = layer.picture.box;
  const isSolid = !layer.alpha && !layer.mask && opacityOf(layer) === 255;
  return isSolid && left <= 0 && top <= 0 && right >= width && bottom >= height;
}

function drawLayer(fp: BinaryReader, layer: Layer, { colors, alpha }: Matted): void {
  const [left, top, right, bottom] = layer.picture.box;
  const area: Box = [
    Math.max(0, left),
    Math.max(0, top),
    Math.min(colors.width, right),
    Math.min(colors.height, bottom),
  ];
  if (layer.section !== Section.LAYER || isEmpty(area)) return;
  const size: Size = [area[2] - area[0], area[3] - area[1]];
  let coverage = Image.new("L", size, opacityOf(layer));
  function narrowBy(plane: Picture, outside?: number): void {
    const factor = decode(fp, plane, "L", area, outside);
    const product = Image.new("L", size);
    product.paste(coverage, factor);
    for (const used of [coverage, factor]) used.close();
    coverage = product;
  }
  if (layer.alpha) narrowBy(layer.alpha);
  if (layer.mask) narrowBy(layer.mask.picture, layer.mask.outside);
  const own = decode(fp, layer.colors, colors.mode, area);
  colors.paste(own, area, coverage);
  alpha?.paste(255, area, coverage);
  for (const used of [own, coverage]) used.close();
}

/** Draws what `visibleLayers` gave on white, as Photoshop would have. */
export function compose(
  fp: BinaryReader,
  layers: readonly Layer[],
  mode: Mode,
  size: Size,
  isClear: boolean,
): Matted {
  for (const layer of layers) {
    const obstacle = obstacleIn(layer);
    if (!obstacle) continue;
    throw new OSError(
      `the PSD has no merged picture, and its layer ${show(layer.fullName)} has ${obstacle}, so it cannot be composed; ` +
        'save it again with "Maximize Compatibility", or take its layers from layerImages()',
    );
  }
  chargeParts(layers.length, "layers to compose", LAYER_COST);
  const pixels = layers.reduce(
    (sum, { picture, mask }) => sum + Math.max(areaOf(picture), mask ? areaOf(mask.picture) : 0),
    0,
  );
  chargePixels(pixels, "composing the layers of this PSD");
  const canvas = { colors: whitePaper(mode, size), alpha: isClear ? Image.new("L", size) : null };
  for (const layer of layers) drawLayer(fp, layer, canvas);
  return canvas;
}
