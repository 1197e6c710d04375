export { alphaComposite, type AlphaCompositeArgs, alphaCompositeInPlace } from "./alpha-composite.ts";
export { blend, type BlendArgs } from "./blend.ts";
export { fillThroughMask, pastePixels } from "@pillow-ts/pixels";
export { offset } from "./offset.ts";
export { composite, type CompositeArgs, paste, type PasteArgs } from "./paste.ts";
