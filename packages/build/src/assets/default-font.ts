import { asBase64Module, readPackageFile, writeGenerated } from "../embed.ts";

const font = readPackageFile("@fontsource/aileron/files/aileron-latin-400-normal.woff");
writeGenerated("font/lazy/generated/aileron.cjs", asBase64Module(font));
