/**
 * A loader sees these as parameters: `globalThis` is the caller's own object, and the others are undefined. So it
 * behaves alike in every runtime, adds no globals, and has no way to the network.
 */
const SHADOWED =
  "globalThis, scriptUrl, self, window, process, importScripts, WorkerGlobalScope, fetch, XMLHttpRequest";

const EXPORT = "export default Module;";

/** Turns an Emscripten loader into CommonJS, which can be loaded late and synchronously. */
export function wrapLoader(source: string, notice: string): string {
  if (!source.includes(EXPORT))
    throw new Error(`this loader no longer ends in "${EXPORT}": ${notice.slice(0, 80)}`);
  const body = source.replaceAll("import.meta.url", "scriptUrl").replace(EXPORT, "return Module;");
  return `/*! ${notice} */\nmodule.exports = function (${SHADOWED}) {\n"use strict";${body}\n};\n`;
}
