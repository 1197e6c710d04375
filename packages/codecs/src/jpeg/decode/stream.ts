import { jpegDecodeKernel } from "@pillow-ts/kernels";
import type { Frame } from "../frame.ts";
import { hasBody, isFrameMarker, Marker } from "../markers.ts";
import type { Input, Pausing } from "./input.ts";
import type { Target } from "./painter.ts";
import { Picture } from "./picture.ts";
import { damaged, readFrame, readScan } from "./segments.ts";
import { type ColorSpace, Tables } from "./tables.ts";

export interface StreamOptions {
  /** Says where the picture goes, once its frame and the colour space that the file implies are known. */
  targetFor(frame: Frame, colorSpace: ColorSpace): Target;
  /** Whether a file that is cut short should be painted all the same. */
  wantsPartial(): boolean;
}

/** Decodes the first picture of the input, which may follow streams of tables. Says whether it was all there. */
export function* decodeStream(input: Input, options: StreamOptions): Pausing<boolean> {
  const tables = new Tables();
  const shouldStop = (): boolean => input.ranOut && !options.wantsPartial();
  let frame: Frame | undefined;
  let picture: Picture | undefined;
  const kernel = jpegDecodeKernel.borrow();
  try {
    for (;;) {
      const marker = yield* input.findMarker();
      input.skipMarker();
      if (picture ? marker === Marker.EOI || marker === Marker.SOI : input.ranOut) break;
      if (marker === Marker.SOI) tables.startStream();
      if (!hasBody(marker)) continue;
      const body = yield* input.readBody();
      if (!body) break;

      if (isFrameMarker(marker)) {
        if (frame) throw damaged("there are two frame headers");
        frame = readFrame(marker, body);
      } else if (marker === Marker.SOS) {
        if (!frame) throw damaged("a scan comes before the frame header");
        const scan = readScan(body, frame);
        picture ??= new Picture(
          kernel,
          input,
          frame,
          scan,
          options.targetFor(frame, tables.guessColorSpace(frame.components)),
          options.wantsPartial(),
        );
        yield* picture.readScan(scan, tables, shouldStop);
        if (picture.isPainted) break;
      } else tables.read(marker, body);
    }

    const isWhole = picture !== undefined && (!input.ranOut || picture.isComplete);
    if (picture && !picture.isPainted && (isWhole || options.wantsPartial())) picture.paint();
    return isWhole;
  } finally {
    jpegDecodeKernel.giveBack(kernel);
  }
}
