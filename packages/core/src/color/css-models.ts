import { modulo } from "@pillow-ts/platform";

// Conversions between colour models, on channels from 0 to 1. The order of operations is that of Python's
// colorsys, because its rounding shows in the result.

export type Triple = [number, number, number];

export function hslToRgb(hue: number, saturation: number, lightness: number): Triple {
  if (saturation === 0) return [lightness, lightness, lightness];
  const high =
    lightness <= 0.5 ? lightness * (1 + saturation) : lightness + saturation - lightness * saturation;
  const low = 2 * lightness - high;
  const channel = (offset: number): number => {
    const turn = modulo(hue + offset, 1);
    if (turn < 1 / 6) return low + (high - low) * turn * 6;
    if (turn < 1 / 2) return high;
    return turn < 2 / 3 ? low + (high - low) * (2 / 3 - turn) * 6 : low;
  };
  return [channel(1 / 3), channel(0), channel(-1 / 3)];
}

export function hsvToRgb(hue: number, saturation: number, value: number): Triple {
  const sector = Math.floor(hue * 6);
  const within = hue * 6 - sector;
  const low = value * (1 - saturation);
  const falling = value * (1 - saturation * within);
  const rising = value * (1 - saturation * (1 - within));
  // Each channel runs through the same six levels, a third of a turn apart.
  const levels = [value, falling, low, low, rising, value];
  return [levels[sector % 6], levels[(sector + 4) % 6], levels[(sector + 2) % 6]];
}

export function rgbToHsv(red: number, green: number, blue: number): Triple {
  const high = Math.max(red, green, blue);
  const range = high - Math.min(red, green, blue);
  if (range === 0) return [0, 0, high];
  const [r, g, b] = [red, green, blue].map((channel) => (high - channel) / range);
  const sixths = red === high ? b - g : green === high ? 2 + r - b : 4 + g - r;
  return [modulo(sixths / 6, 1), range / high, high];
}
