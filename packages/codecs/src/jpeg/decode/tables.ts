import { hasSignature } from "@pillow-ts/core/plugin";
import type { Component } from "../frame.ts";
import { Marker, readUint16, Signature } from "../markers.ts";
import { readHuffmanTables, readQuantizationTables, slotOf } from "./segments.ts";

/** What the components of a file mean. `"YCbCr"` with a fourth component is YCCK. */
export type ColorSpace = "YCbCr" | "raw";

/** What the segments so far have defined, apart from the frame and its scans. */
export class Tables {
  readonly quantization: (Uint16Array | undefined)[] = [];
  readonly huffman: (Uint8Array | undefined)[] = [];
  /** For arithmetic coding, by the slots of the Huffman tables. */
  readonly conditioning: (number | undefined)[] = [];
  /** MCUs between restart markers, or 0. */
  restartInterval = 0;

  #isJfif = false;
  #adobeTransform?: number;

  read(marker: number, body: Uint8Array): void {
    if (marker === Marker.DQT) {
      for (const [id, steps] of readQuantizationTables(body)) this.quantization[id] = steps;
    } else if (marker === Marker.DHT) {
      for (const [slot, definition] of readHuffmanTables(body)) this.huffman[slot] = definition;
    } else if (marker === Marker.DAC) {
      for (let at = 0; at + 1 < body.length; at += 2) this.conditioning[slotOf(body[at])] = body[at + 1];
    } else if (marker === Marker.DRI) {
      this.restartInterval = readUint16(body, 0);
    } else if (marker === Marker.APP0 && body.length >= 14) {
      this.#isJfif ||= hasSignature(body, `${Signature.JFIF}\0`);
    } else if (marker === Marker.APP14 && body.length >= 12 && hasSignature(body, Signature.ADOBE)) {
      this.#adobeTransform = body[11];
    }
  }

  /** A new stream keeps only the quantisation and Huffman tables of the one before. */
  startStream(): void {
    this.restartInterval = 0;
    this.#isJfif = false;
    this.#adobeTransform = undefined;
  }

  /** T.81 leaves colour open, so this follows the conventions of JFIF and of Adobe. */
  guessColorSpace(components: readonly Component[]): ColorSpace {
    if (components.length < 3) return "raw";
    if (components.length === 3 && this.#isJfif) return "YCbCr";
    if (this.#adobeTransform !== undefined) return this.#adobeTransform === 0 ? "raw" : "YCbCr";
    const ids = String.fromCharCode(...components.map(({ id }) => id));
    return components.length === 4 || ids === "RGB" ? "raw" : "YCbCr";
  }
}
