/** The last two brands are HEIF's too. The items tell the formats apart. */
export const SIGNATURE = /^....ftyp(avi[fs]|m[is]f1)/s;
