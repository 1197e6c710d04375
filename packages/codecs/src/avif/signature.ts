/** All but the first two brands are HEIF's too. The items tell the formats apart. */
export const SIGNATURE = /^....ftyp(avi[fs]|mif[12]|msf1|miaf)/s;
