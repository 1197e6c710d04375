import { host } from "../../platform/src/host/index.ts";

// Memory that is not cleared is usually 0 all the same. Filling it makes every test notice a pixel left unwritten.
Object.assign(host, { unclearedBytes: (length: number) => new Uint8Array(length).fill(0xa5) });
