export interface BmpSaveOptions {
  /** By default 96 × 96. */
  dpi?: readonly [x: number, y: number];
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    BMP: BmpSaveOptions;
    DIB: BmpSaveOptions;
  }
}
