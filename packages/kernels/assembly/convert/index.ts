// Steps between pixel formats. Each takes a number of pixels, where to write them and where to read them.
//
// There is always at least one pixel, and loops test at the bottom: only then does V8 build their vector
// constants once, not on every turn.

export * from "./alpha";
export * from "./bytes";
export * from "./grid";
export * from "./hsv";
export * from "./lookup";
export * from "./luma";
export * from "./matrix";
export * from "./numbers";
export * from "./ycbcr";
