import { host } from "#host";

export { host };

/**
 * Reports a condition that Pillow warns about: a process warning in Node, `console.warn` in a browser. `category` is
 * by default `"UserWarning"`.
 */
export function warn(message: string, category = "UserWarning"): void {
  host.warn(message, category);
}
