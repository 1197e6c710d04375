// Each thread has a library of its own. A limit that a server sets must hold in its workers too.

import { DEFAULT_SETTINGS, settings } from "@pillow-ts/core";

export type Settings = typeof DEFAULT_SETTINGS;

let followed = DEFAULT_SETTINGS;

/** Only what the pool's thread has changed is taken over, so that a worker's module can have settings of its own. */
export function followSettings(given: Settings): void {
  for (const [name, value] of Object.entries(given)) {
    if (value !== followed[name as keyof Settings]) Object.assign(settings, { [name]: value });
  }
  followed = given;
}
