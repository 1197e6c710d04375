// SIMD has no gather, so lookups are scalar, a word at a time.

/** Maps byte `i` of each word through the `i`th of four tables of 256 bytes. */
export function lookUpBands(input: usize, output: usize, length: usize, tables: usize): void {
  for (let at: usize = 0; at < length; at += 4) {
    const word = load<u32>(input + at);
    const low =
      (<u32>load<u8>(tables + (word & 255))) | ((<u32>load<u8>(tables + ((word >> 8) & 255), 256)) << 8);
    const high =
      (<u32>load<u8>(tables + ((word >> 16) & 255), 512)) |
      ((<u32>load<u8>(tables + (word >> 24), 768)) << 8);
    store<u32>(output + at, low | (high << 16));
  }
}
