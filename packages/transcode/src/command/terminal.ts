// Names and messages may come from files, whose control characters must not reach the terminal.

/** With those that break a line or turn the direction of the text around. */
const CONTROLS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

export const printable = (text: string): string => text.replace(CONTROLS, "\ufffd");

/** `JSON.stringify` escapes only the first 32. */
export function printableJson(value: object): string {
  const escape = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(CONTROLS, escape);
}

export function complain(message: string): void {
  console.error(printable(`pillow-ts: ${message}`));
}
