// The loops of palette making that run over every pixel, or many times over every distinct colour.

export * from "./cells";
export * from "./color-set";
export * from "./search";
