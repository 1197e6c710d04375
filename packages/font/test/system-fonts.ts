import { mkdirSync } from "node:fs";
import { onTestFinished, vi } from "vitest";
import { scratchFolder, withSetting } from "../../core/test/scratch.ts";
import { host } from "../../platform/src/host/index.ts";
import { forgetRegistered } from "../src/installed/font-index.ts";

/** For the current test, the system's only fonts are in a folder that starts empty. The result joins names onto it. */
export function withSystemFonts() {
  const at = scratchFolder();
  mkdirSync(at("fonts"));
  withSetting(host, "system", "linux");
  for (const name of ["HOME", "XDG_DATA_HOME", "XDG_DATA_DIRS"]) vi.stubEnv(name, at());
  onTestFinished(() => {
    forgetRegistered();
    vi.unstubAllEnvs();
  });
  return (name = "") => at("fonts", name);
}
