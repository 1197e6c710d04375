/** How hard, and how, to compress. */
export interface DeflateOptions {
  /** From 0 (store) to 9 (smallest). By default 6. */
  level?: number;
  /** zlib's number: 0 default, 1 filtered, 2 Huffman only, 3 runs only, 4 fixed codes. */
  strategy?: number;
}

/** Where a piece stands in its stream. */
export interface PieceOptions extends DeflateOptions {
  /** The data just before the piece, which it may refer to. Only the last 32 KB count. By default none. */
  history?: Uint8Array;
  /** Whether the piece ends the stream. */
  last: boolean;
}

export type ZlibEncoder = (data: Uint8Array, options: PieceOptions, isWhole: boolean) => Uint8Array;

/** What differs between Node's zlib and the one that browsers get. */
export interface Engine {
  readonly deflate: (data: Uint8Array, options?: DeflateOptions) => Uint8Array;
  readonly deflatePiece: (data: Uint8Array, options: PieceOptions) => Uint8Array;
  readonly crc32: (data: Uint8Array, seed?: number) => number;
  /** Takes an encoder for what its own cannot do. */
  readonly adopt?: (encoder: ZlibEncoder | undefined) => void;
}
