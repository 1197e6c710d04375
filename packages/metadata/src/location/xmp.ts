// Any maker may add properties of its own, so the location is known by what a name means and what a value looks like.

import { show, warn } from "@pillow-ts/platform";
import { localName, parseXml, type Span, type XmlElement } from "../xmp/xml.ts";
import { holdsCoordinates } from "./coordinates.ts";

/** Vocabularies that have nothing else in them. */
const NAMESPACES = /wgs84|georss|opengis|geojson|\bgps\b/i;
const LONGEST_NAMESPACE = 200;
const NAMES =
  /gps|gnss|(?<!speed)latitude|longt?itude|altitude|coordinate|easting|northing|iso6709|makernote/i;
/** Abbreviations count only as whole words of a name: `LRFTargetLat`, but not `Template`. */
const WORDS = /\b(?:lat|lon|lng|latlon|latlng|geo(?!metr|log|rge)\w*|rtk|utm|mgrs|ecef|wkt)\b|\blong$| alt$/;
/** Names that give a place in words, or a point in the picture, unless their value is a precise number. */
const VAGUE_NAMES = /(?:lat|lon|lng|pos)\d?$|locat|position|place|coord|where/i;
const PRECISE_NUMBER = /\d\.\d{3}/;
/** Base64 or hexadecimal, such as a thumbnail with its own EXIF, or a maker's record. */
const ENCODED_BLOCK = /[\da-z+/]{60}\s*[\da-z+/]{60}/i;
const MAX_NAMES_IN_WARNING = 5;
/** A photo with a long history of edits has a few thousand parts. */
const MAX_PARTS = 100_000;
const MAX_CHARACTERS = 8 << 20;

function wordsOf(name: string): string {
  return name
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[\d_.-]+/g, " ")
    .trim()
    .toLowerCase();
}

/** What a node inherits from the elements around it. */
interface Context {
  readonly namespaces: XmlElement["namespaces"];
  readonly outer: Context | null;
  /** The nearest name that is not one of RDF's, such as `rdf:li`. */
  readonly property: string;
  readonly hasVagueName: boolean;
}

function contextOf(name: string, outer: Context | null, namespaces: Context["namespaces"]): Context {
  const property = outer && name.startsWith("rdf:") ? outer.property : name;
  return {
    namespaces,
    outer,
    property,
    hasVagueName: !!outer?.hasVagueName || VAGUE_NAMES.test(localName(name)),
  };
}

function namespaceOf(prefix: string, context: Context | null): string {
  return context ? (context.namespaces.get(prefix) ?? namespaceOf(prefix, context.outer)) : "";
}

function namesLocation(name: string, context: Context): boolean {
  const local = localName(name);
  const namespace = namespaceOf(name.slice(0, Math.max(0, name.indexOf(":"))), context);
  return (
    NAMES.test(local) || WORDS.test(wordsOf(local)) || NAMESPACES.test(namespace.slice(0, LONGEST_NAMESPACE))
  );
}

class Search {
  readonly found: Span[] = [];
  /** The properties that go because of their value, which their author may not expect. */
  readonly suspects = new Set<string>();

  visit({ name, text, span, namespaces, attributes, children }: XmlElement, outer: Context | null): void {
    const context = contextOf(name, outer, namespaces);
    if (this.#isLocation(name, text, context)) {
      this.found.push(span);
      return;
    }
    for (const attribute of attributes) {
      const own = contextOf(attribute.name, context, namespaces);
      if (this.#isLocation(attribute.name, attribute.value, own)) this.found.push(attribute.span);
    }
    for (const child of children) this.visit(child, context);
  }

  #isLocation(name: string, value: string, context: Context): boolean {
    if (namesLocation(name, context)) return true;
    const isSuspect =
      holdsCoordinates(value) ||
      ENCODED_BLOCK.test(value) ||
      (context.hasVagueName && PRECISE_NUMBER.test(value));
    if (isSuspect) this.suspects.add(context.property);
    return isSuspect;
  }
}

/** The packet without the location, and otherwise as it was. Throws a SyntaxError if it cannot be read. */
export function xmpWithoutLocation(packet: string): string {
  if (packet.length > MAX_CHARACTERS)
    throw new SyntaxError(`the XMP data exceeds the limit of ${MAX_CHARACTERS} characters`);
  const { root, asides } = parseXml(packet, MAX_PARTS);
  const search = new Search();
  search.visit(root, null);
  if (search.suspects.size > 0) {
    const names = [...search.suspects].slice(0, MAX_NAMES_IN_WARNING).map((name) => show(name));
    warn(`some XMP is left out, as it may hold the location: ${names.join(", ")}`);
  }
  if (search.found[0] === root.span) return "";
  let kept = "";
  let at = 0;
  for (const [start, end] of [...search.found, ...asides].sort((a, b) => a[0] - b[0])) {
    kept += packet.slice(at, Math.max(at, start));
    at = Math.max(at, end);
  }
  return kept + packet.slice(at);
}
