/** Decodes a binary file that the build embedded as text. */
export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  // Node 20's atob is written in JavaScript and takes milliseconds on a kernel.
  if (typeof Buffer === "function") return new Uint8Array(Buffer.from(text, "base64"));
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
