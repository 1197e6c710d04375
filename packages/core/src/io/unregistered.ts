// What to tell someone who meets a format that the package has, but that their entry did not register.

import { type Catalogue, toAccept } from "./format.ts";
import { registry } from "./registry.ts";

let available: Catalogue = {};

export function announceFormats(catalogue: Catalogue): void {
  available = catalogue;
}

export function announcedFormats(): Catalogue[string][] {
  return Object.values(available);
}

function advise(matches: (format: Catalogue[string]) => boolean): string | null {
  const isRegistered = (id: string): boolean => registry.openers.has(id) || registry.savers.has(id);
  const found = Object.entries(available).find(([, format]) => !isRegistered(format.id) && matches(format));
  if (!found) return null;
  const [name, { id }] = found;
  return `the format ${id} is not registered. Add:\n  import { ${name} } from "pillow-ts/formats";\n  Image.registerFormats(${name});`;
}

export function adviseOnFile(start: Uint8Array): string | null {
  return advise(({ signature, header }) => {
    if (header && !toAccept(header)(start)) return false;
    return signature ? toAccept(signature)(start.subarray(0, 16)) === true : header !== undefined;
  });
}

/** `name` is a format's id, its media type, or an extension with its dot. */
export function adviseOnName(name: string): string | null {
  return advise(({ id, mime, extensions }) => id === name || mime === name || extensions.includes(name));
}
