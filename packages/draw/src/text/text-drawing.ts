import { Surface } from "../surface.ts";

/** The text methods of ImageDraw. */
export abstract class TextDrawing extends Surface {}
