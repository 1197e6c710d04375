import { concatBytes } from "@pillow-ts/core/plugin";
import type { BinaryWriter, Image } from "@pillow-ts/core/public";
import { jpegEncodeKernel } from "@pillow-ts/kernels";
import { Coefficients } from "../coefficients.ts";
import { Marker } from "../markers.ts";
import { FIRST_AC_SLOT, standardHuffmanTable } from "../standard-tables.ts";
import { metadataSegments } from "./metadata-segments.ts";
import { Sampler } from "./sampler.ts";
import { scansOf } from "./scan-script.ts";
import { ScanWriter } from "./scan-writer.ts";
import { frameSegment, huffmanSegment, quantizationSegment } from "./segments.ts";
import { type Options, planFile, type Settings, StreamType } from "./settings.ts";

const START = [0xff, Marker.SOI];
const END = [0xff, Marker.EOI];

function tablesOnly({ quantization }: Settings): Uint8Array {
  const tables = quantization.length > 1 ? quantization : [quantization[0], quantization[0]];
  const huffman = [0, FIRST_AC_SLOT, 1, FIRST_AC_SLOT + 1].flatMap((slot) => {
    const definition = standardHuffmanTable(slot);
    return definition ? [huffmanSegment(slot, definition)] : [];
  });
  return concatBytes([START, ...tables.map((table, id) => quantizationSegment(id, table)), ...huffman, END]);
}

function writeScans(im: Image, settings: Settings, fp: BinaryWriter): void {
  const { frame, optimizes } = settings;
  const kernel = jpegEncodeKernel.borrow();
  try {
    const coefficients = new Coefficients(kernel, frame, optimizes, false);
    const sampler = new Sampler(kernel, im.im, settings, coefficients);
    const writer = new ScanWriter(kernel, settings, coefficients, fp);
    if (optimizes) for (let row = 0; row < frame.rows; row++) sampler.transform(row);
    for (const scan of scansOf(settings))
      writer.write(scan, optimizes ? undefined : (row) => sampler.transform(row));
    writer.append(END);
    writer.flush();
  } finally {
    jpegEncodeKernel.giveBack(kernel);
  }
}

/** Writes a loaded image as one JPEG stream. */
export function encodeStream(im: Image, options: Options, fp: BinaryWriter): void {
  const settings = planFile(im, options);
  const { components, quantization, streamType } = settings;
  if (streamType === StreamType.TABLES) {
    fp.write(tablesOnly(settings));
    return;
  }
  const used = streamType === StreamType.PICTURE ? [] : new Set(components.map(({ quantizer }) => quantizer));
  const tables = Array.from(used, (id) => quantizationSegment(id, quantization[id]));
  fp.write(
    concatBytes([START, ...metadataSegments(im, options, settings), ...tables, frameSegment(settings)]),
  );
  writeScans(im, settings, fp);
}
