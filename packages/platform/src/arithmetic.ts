/** Python's `round`: a half goes to the even neighbour. */
export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return (rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded) + 0;
}

/** Python's `%`: the result has the sign of the divisor. */
export function modulo(value: number, divisor: number): number {
  const remainder = value % divisor;
  return remainder !== 0 && remainder < 0 !== divisor < 0 ? remainder + divisor : remainder + 0;
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

export function clampByte(value: number): number {
  return value < 0 ? 0 : value > 255 ? 255 : value;
}

/** `value / 255`, rounded, for a product of two bytes. */
export function divide255(value: number): number {
  const biased = value + 128;
  return (biased + (biased >> 8)) >> 8;
}

/** A C cast to `int` on x86, where Pillow's results were recorded: what does not fit becomes −2³¹. */
export function truncateToInt32(value: number): number {
  return value > -2147483649 && value < 2147483648 ? value | 0 : -2147483648;
}
