export * from "../generated/index.ts";
export type { Kernel } from "./kernel.ts";
export { joinPlanes, planesOf, splitPlanes } from "./planes.ts";
export {
  crc32,
  createInflater,
  deflate,
  type DeflateOptions,
  deflatePiece,
  includePako,
  inflate,
  type Inflater,
  type PieceOptions,
} from "./zlib/index.ts";
