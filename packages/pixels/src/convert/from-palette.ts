import { convertKernel } from "@pillow-ts/kernels";
import type { Mode } from "../modes/layout.ts";
import { directRoute } from "./routes.ts";
import { chain, type Step, withTable } from "./steps.ts";

const LOOKED_UP: readonly Mode[] = ["1", "L", "LA", "I", "F", "RGB", "RGBA", "RGBX", "CMYK", "YCbCr", "HSV"];

/** What each of the 256 entries becomes in `mode`. */
function convertEntries(entries: Uint8Array, mode: Mode): Uint8Array {
  if (mode === "PA") return entries.map((byte, at) => ((at & 3) === 3 ? byte : at >> 2));
  const steps = mode.startsWith("RGB") ? undefined : directRoute("RGBA", mode);
  if (!steps) return entries;
  const kernel = convertKernel.acquire();
  const [source, target] = [kernel.place(entries), kernel.reserve(entries.length)];
  chain(kernel, steps, 256)(256, target, source);
  return kernel.u8.slice(target, target + entries.length);
}

/** The steps from P or PA, whose palette has these `entries`, to another mode. */
export function paletteRoute(from: Mode, to: Mode, entries: Uint8Array): readonly Step[] | undefined {
  if (to === "P") return ["firstBand"];
  if (to !== "PA" && !LOOKED_UP.includes(to)) return undefined;
  const table = convertEntries(entries, to);
  if (from === "PA" && ["LA", "RGBA", "RGBX"].includes(to)) return [withTable("lookUpKeepingAlpha", table)];
  const lookUp = withTable(to === "1" || to === "L" ? "lookUpBytes" : "lookUpWords", table);
  return from === "PA" ? ["firstBand", lookUp] : [lookUp];
}
