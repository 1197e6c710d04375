export * as ImageText from "./image-text.ts";
