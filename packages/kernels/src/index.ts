export * from "../generated/index.ts";
export { decodeBase64 } from "./base64.ts";
export type { Kernel } from "./kernel.ts";
