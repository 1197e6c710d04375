import { decodeLatin1 } from "@pillow-ts/platform";

const UTF_8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** UTF-8 if the bytes are that, which text in an older encoding hardly ever is, and else Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return UTF_8.decode(bytes);
  } catch {
    return decodeLatin1(bytes);
  }
}
