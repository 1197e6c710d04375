import { asBytes } from "@pillow-ts/core/plugin";

/** An option that may be text, which is stored as UTF-8, or bytes, which are stored as they are. */
export function textBytes(value: unknown, name: string): Uint8Array {
  return typeof value === "string" ? new TextEncoder().encode(value) : asBytes(value, name);
}
