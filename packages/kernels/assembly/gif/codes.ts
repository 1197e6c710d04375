export const MAX_CODE_BITS: u32 = 12;
export const MAX_CODES: u32 = 1 << MAX_CODE_BITS;
export const NO_CODE: u32 = 0xffff;
