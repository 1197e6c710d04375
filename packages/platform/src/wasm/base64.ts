/** Decodes a binary file that the build embedded as text. */
export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  // Node 20's atob is written in JavaScript and takes milliseconds on a kernel.
  if (typeof Buffer === "function") return new Uint8Array(Buffer.from(text, "base64"));
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export function decodeHex(text: string): Uint8Array<ArrayBuffer> {
  if (typeof Buffer === "function") return new Uint8Array(Buffer.from(text, "hex"));
  // The low four bits of "a" to "f" count from 1, and only letters have bit 6.
  const digit = (at: number): number => (text.charCodeAt(at) & 15) + 9 * (text.charCodeAt(at) >> 6);
  return new Uint8Array(text.length / 2).map((_, i) => 16 * digit(2 * i) + digit(2 * i + 1));
}
