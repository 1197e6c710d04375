import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { BINARIES } from "../src/licenses/notices.ts";

test("every library's WebAssembly has its notices", () => {
  const files = globSync("packages/*/generated/wasm/*.wasm", { ignore: "packages/kernels/**" });
  expect(files.map((path) => basename(path, ".wasm")).sort()).toEqual(Object.keys(BINARIES).sort());
});

test.each([
  /Brotli decoder.*\s+Copyright 2013 Google Inc/,
  /Apache License\s+Version 2\.0, January 2004[^]*END OF TERMS AND CONDITIONS/,
  /Alliance for Open Media Patent License 1\.0\s+1\. License Terms[^]*2\.12\. Specification/,
  /Rich Felker, et al\.\s+Permission is hereby granted, free/,
  /Grigori Goronzy\s+Permission to use/,
  /SIL OPEN FONT LICENSE/,
  /proj4 [\d.]+ \(MIT\)/,
  /pako [\d.]+ [^]*Jean-loup Gailly/,
])("the package's licences have %s", (pattern) => {
  expect(readFileSync("dist/licenses.txt", "utf8")).toMatch(pattern);
});
