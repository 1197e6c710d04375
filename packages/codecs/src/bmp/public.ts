import * as read from "./read.ts";
import { runLengthSettings } from "./run-length.ts";

/** The BMP and DIB formats. */
export const BmpImagePlugin = {
  BmpImageFile: read.BmpImageFile,
  DibImageFile: read.DibImageFile,
  /** When true, RLE4 runs of odd length are read as the format defines them, and not as Pillow reads them. */
  get READ_ODD_RLE4_RUNS(): boolean {
    return runLengthSettings.readOddRuns;
  },
  set READ_ODD_RLE4_RUNS(read: boolean) {
    runLengthSettings.readOddRuns = read;
  },
};

export declare namespace BmpImagePlugin {
  type BmpImageFile = InstanceType<typeof BmpImagePlugin.BmpImageFile>;
  type DibImageFile = InstanceType<typeof BmpImagePlugin.DibImageFile>;
}
