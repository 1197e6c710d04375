export { Contours, TOLERANCE } from "./contours.ts";
export { addDashes, DashPattern } from "./dash.ts";
export { anyLayer, areaLessStroke, clippedStroke, type FillRule, Layer } from "./fill-rules.ts";
export { fillSimple } from "./ribbon.ts";
export * from "./sink.ts";
export { addStroke, type Cap, type Join, type StrokeStyle } from "./stroke.ts";
export { fillContours } from "./sweep.ts";
