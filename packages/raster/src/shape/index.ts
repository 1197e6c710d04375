export type { FillRule } from "./cluster.ts";
export { Contours, Layer } from "./contours.ts";
export { RUN, type RunSink } from "./runs.ts";
export { addStroke, type Cap, type Join, MITER_LIMIT, type StrokeStyle } from "./stroke.ts";
export { anyLayer, fillContours } from "./sweep.ts";
