import { decodeLatin1 } from "@pillow-ts/platform";

/** UTF-8 if the bytes are that, which text in an older encoding hardly ever is, and else Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return decodeLatin1(bytes);
  }
}
