// In the order of OPERATORS in the math package. Floats have those up to NEG.

export const ADD = 0;
export const SUB = 1;
export const MUL = 2;
export const DIV = 3;
export const MOD = 4;
export const POW = 5;
export const MIN = 6;
export const MAX = 7;
export const EQ = 8;
export const NE = 9;
export const LT = 10;
export const LE = 11;
export const GT = 12;
export const GE = 13;
export const ABS = 14;
export const NEG = 15;
export const AND = 16;
export const OR = 17;
export const XOR = 18;
export const LSHIFT = 19;
export const RSHIFT = 20;
export const INVERT = 21;

// Shifts of every lane by the same count.
export const LSHIFT_ALIKE = 22;
export const RSHIFT_ALIKE = 23;
