import { decodeText } from "../text.ts";
import { localName, parseXml, type XmlElement } from "./xml.ts";

/** An element with attributes or children becomes an object, in which a repeated name holds an array. */
function valueOf({ attributes, children, text }: XmlElement): unknown {
  if (attributes.length === 0 && children.length === 0) return text || null;
  const members = new Map<string, unknown[]>(attributes.map(({ name, value }) => [localName(name), [value]]));
  for (const child of children) {
    const name = localName(child.name);
    if (!members.has(name)) members.set(name, []);
    members.get(name)?.push(valueOf(child));
  }
  if (children.length === 0 && text) members.set("text", [text]);
  // fromEntries defines properties, so a name such as __proto__ stays data.
  return Object.fromEntries(
    [...members].map(([name, values]) => [name, values.length > 1 ? values : values[0]]),
  );
}

/** A packet's text. It starts with a byte-order mark or with ASCII, so UTF-16 shows in its first two bytes. */
export function decodeXmp(packet: Uint8Array): string {
  const [first, second] = packet;
  const order = first === 0xff || second === 0 ? "le" : first === 0xfe || first === 0 ? "be" : null;
  const text = order ? new TextDecoder(`utf-16${order}`).decode(packet) : decodeText(packet);
  // XML has no zeros, but some writers pad with them. Without them the ASCII of UTF-32 is read too.
  return text.replaceAll("\0", "");
}

/** An XMP packet as nested objects. */
export function parseXmp(packet: Uint8Array | string | undefined): Record<string, unknown> {
  if (!packet?.length) return {};
  const { root } = parseXml(typeof packet === "string" ? packet : decodeXmp(packet));
  return Object.fromEntries([[localName(root.name), valueOf(root)]]);
}
