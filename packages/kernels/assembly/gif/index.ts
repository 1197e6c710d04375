// GIF's LZW, without the sub-blocks that frame it.

export { decode, decoderBytes, startDecoder, usedDecoderBytes } from "./decode";
export { encode, encoderBytes, finishEncoder, startEncoder } from "./encode";
