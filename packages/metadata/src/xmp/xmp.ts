import { parseXml, type XmlElement } from "./xml.ts";

/** An element with attributes or children becomes an object, in which a repeated name holds an array. */
function valueOf({ attributes, children, text }: XmlElement): unknown {
  if (attributes.length === 0 && children.length === 0) return text || null;
  const members = new Map<string, unknown[]>(attributes.map(([name, value]) => [name, [value]]));
  for (const child of children) {
    if (!members.has(child.name)) members.set(child.name, []);
    members.get(child.name)?.push(valueOf(child));
  }
  if (children.length === 0 && text) members.set("text", [text]);
  // fromEntries defines properties, so a name such as __proto__ stays data.
  return Object.fromEntries(
    [...members].map(([name, values]) => [name, values.length > 1 ? values : values[0]]),
  );
}

/** An XMP packet as nested objects. */
export function parseXmp(packet: Uint8Array | string | undefined): Record<string, unknown> {
  if (!packet?.length) return {};
  const root = parseXml(typeof packet === "string" ? packet : new TextDecoder().decode(packet));
  return Object.fromEntries([[root.name, valueOf(root)]]);
}
