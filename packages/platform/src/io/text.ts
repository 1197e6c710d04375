/** The lines of a text file that a person may have edited: UTF-8, UTF-16 or Windows-1252, with any line ends. */
export function decodeLines(bytes: Uint8Array): string[] {
  const [first, second] = bytes;
  const wide =
    first === 0xfe || first === 0
      ? "utf-16be"
      : (first === 0xff && second === 0xfe) || second === 0
        ? "utf-16le"
        : null;
  let text;
  try {
    text = new TextDecoder(wide ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  return text.split(/\r\n|\n|\r/);
}
