import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Image, type Mode } from "pillow-ts";
import { onTestFinished } from "vitest";

/** A folder that lasts for the current test. The result joins names onto it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "pillow-ts-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return (...names: string[]) => join(folder, ...names);
}

/** Sets a property for the current test. */
export function withSetting<T, K extends keyof T>(owner: T, key: K, value: T[K]) {
  const before = owner[key];
  owner[key] = value;
  onTestFinished(() => void (owner[key] = before));
}

/** A repeatable picture that does not compress. */
export function noisy(mode: Mode, width: number, height: number, seed = 1) {
  const bytes = new Uint8Array(4 * width * height).map(
    () => (seed = Math.imul(seed, 1664525) + 1013904223) >>> 24,
  );
  return Image.frombytes(mode, [width, height], bytes);
}
