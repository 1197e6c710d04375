export type Rounding = (distance: number) => number;

/** Rounds the magnitude to `phase` plus a multiple of `period`, going up from `threshold` short of it. */
function lattice(period: number, phase: number, threshold: number, cut = Math.floor): Rounding {
  return (distance) => {
    const rounded = cut((Math.abs(distance) + threshold - phase) / period) * period + phase;
    const magnitude = rounded < 0 ? phase : rounded;
    return (distance < 0 ? -magnitude : magnitude) | 0;
  };
}

export const toGrid = lattice(64, 0, 32);
export const toHalfGrid = lattice(64, 32, 32);
export const toDoubleGrid = lattice(32, 0, 16);
export const downToGrid = lattice(64, 0, 0);
export const upToGrid = lattice(64, 0, 63);
export const unrounded: Rounding = (distance) => distance;

/** The rounding that the argument of SROUND or S45ROUND describes. */
export function superRounding(selector: number, diagonal: boolean): Rounding {
  const grid = diagonal ? 0x2d41 : 0x4000;
  const period = Math.trunc(grid * [0.5, 1, 2, 1][(selector >> 6) & 3]);
  const phase = Math.trunc((period * ((selector >> 4) & 3)) / 4);
  const threshold = selector & 15 ? Math.trunc((((selector & 15) - 4) * period) / 8) : period - 1;
  return lattice(period >> 8, phase >> 8, threshold >> 8, diagonal ? Math.trunc : Math.floor);
}
