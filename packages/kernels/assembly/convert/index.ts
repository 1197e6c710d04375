// Steps between pixel formats. Each takes a number of pixels, where to write them and where to read them.

export * from "./alpha";
export * from "./bytes";
export * from "./grid";
export * from "./hsv";
export * from "./lookup";
export * from "./luma";
export * from "./matrix";
export * from "./numbers";
export * from "./ycbcr";
