/** Decompresses one zlib stream, piece by piece. */
export interface Inflater {
  /**
   * Goes on until `input` is used up, `output` is full or the stream ends; past its end, both counts are 0.
   * Damage is an OSError, and loses the output of that call. Bytes after those produced may be overwritten.
   */
  inflate(input: Uint8Array, output: Uint8Array): [consumed: number, produced: number];
  /** Frees the stream's memory at once. Without it, the garbage collector does so later. */
  close(): void;
}

/** How hard, and how, to compress. */
export interface DeflateOptions {
  /** From 0 (store) to 9 (smallest). By default 6. */
  level?: number;
  /** zlib's number: 0 default, 1 filtered, 2 Huffman only, 3 runs only, 4 fixed codes. */
  strategy?: number;
}

/** Where a piece stands in its stream. */
export interface PieceOptions extends DeflateOptions {
  /** The data just before the piece, which it may refer to. Only the last 32 KB count. */
  history?: Uint8Array;
  last: boolean;
}

/** What differs between Node's zlib and the one that browsers get. */
export interface Engine {
  readonly createInflater: () => Inflater;
  readonly deflate: (data: Uint8Array, options?: DeflateOptions) => Uint8Array;
  readonly deflatePiece: (data: Uint8Array, options: PieceOptions) => Uint8Array;
  readonly crc32: (data: Uint8Array, seed?: number) => number;
}
