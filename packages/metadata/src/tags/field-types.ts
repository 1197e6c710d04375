/** Field type: 8-bit unsigned, read as bytes. */
export const BYTE = 1;
/** Field type: text that ends in a zero byte. */
export const ASCII = 2;
/** Field type: 16-bit unsigned. */
export const SHORT = 3;
/** Field type: 32-bit unsigned. */
export const LONG = 4;
/** Field type: a fraction of two LONGs. */
export const RATIONAL = 5;
/** Field type: 8-bit signed. */
export const SIGNED_BYTE = 6;
/** Field type: opaque bytes. */
export const UNDEFINED = 7;
/** Field type: 16-bit signed. */
export const SIGNED_SHORT = 8;
/** Field type: 32-bit signed. */
export const SIGNED_LONG = 9;
/** Field type: a fraction of two SIGNED_LONGs. */
export const SIGNED_RATIONAL = 10;
/** Field type: 32-bit floating point. */
export const FLOAT = 11;
/** Field type: 64-bit floating point. */
export const DOUBLE = 12;
/** Field type: the 32-bit offset of a directory. */
export const IFD = 13;
/** Field type: 64-bit unsigned, in BigTIFF. */
export const LONG8 = 16;
