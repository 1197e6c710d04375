// XBM and XPM files are C source.

const [SLASH, STAR, LINE_FEED, RETURN] = [0x2f, 0x2a, 0x0a, 0x0d];

/** The position after the byte at `at`, or after the whole comment that starts there. */
export function skipByteOrComment(text: Uint8Array, at: number): number {
  if (text[at] !== SLASH) return at + 1;
  if (text[at + 1] === SLASH) {
    while (at < text.length && text[at] !== LINE_FEED && text[at] !== RETURN) at++;
  } else if (text[at + 1] === STAR) {
    for (at += 3; at < text.length && (text[at] !== SLASH || text[at - 1] !== STAR);) at++;
  }
  return at + 1;
}
