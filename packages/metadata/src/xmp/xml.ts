// As much XML as XMP uses. Entities cannot be declared, so nothing expands and nothing is fetched.

/** XMP nests about ten deep. */
const MAX_XML_DEPTH = 256;
const NO_NAMESPACES: ReadonlyMap<string, string> = new Map();

/** Where something starts and ends in the source. */
export type Span = readonly [start: number, end: number];

export interface XmlElement {
  /** Names have their prefix. */
  name: string;
  attributes: { name: string; value: string; span: Span }[];
  /** The namespaces that it declares, by their prefix. The default one has none. */
  namespaces: ReadonlyMap<string, string>;
  children: XmlElement[];
  /** The text before the first child. */
  text: string;
  span: Span;
}

export interface XmlDocument {
  root: XmlElement;
  /** All that the tree does not show, but for white space and XMP's wrapper: comments, stray text, a second root. */
  asides: Span[];
}

const ENTITIES = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));

/** What may follow the root: padding, and the end of the wrapper. */
const TRAILER = /\s*(?:<\?xpacket end=["'][rw]["']\s*\?>\s*)?/y;

export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

function malformed(problem: string): SyntaxError {
  return new SyntaxError(`the XMP data is not well-formed XML: ${problem}`);
}

function resolveEntities(text: string): string {
  return text.replace(/&(#?\w{1,12});/g, (whole, name: string) => {
    const code = /^#(x[\da-fA-F]+|\d+)$/.test(name) ? Number(`0${name.slice(1)}`) : NaN;
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name);
    if (character === undefined) throw malformed(`the entity ${whole} is unknown`);
    return character;
  });
}

const withNewlines = (text: string): string => text.replace(/\r\n?/g, "\n");

class XmlReader {
  readonly #text: string;
  readonly #asides: Span[] = [];
  #at = 0;
  readonly #maxParts: number;
  #parts = 0;

  constructor(text: string, maxParts: number) {
    this.#maxParts = maxParts;
    this.#text = text;
  }

  readDocument(): XmlDocument {
    this.#readText(false);
    const root = this.#readElement(0);
    this.#take(TRAILER);
    const rest = this.#text.slice(this.#at);
    // The wrapper stays whole, whatever lies between it and the root.
    const wrapperEnd = /<\?xpacket end=["'][rw]["']\?>\s*$/.exec(rest)?.index ?? rest.length;
    this.#asides.push([this.#at, this.#at + wrapperEnd]);
    return { root, asides: this.#asides };
  }

  /** Reads up to the next tag, and returns the text on the way. Unless it `isKept`, that is an aside. */
  #readText(isKept: boolean): string {
    let text = "";
    for (;;) {
      const start = this.#at;
      const plain = this.#until("<");
      const markup = this.#at - 1;
      text += resolveEntities(withNewlines(plain));
      if (!isKept && plain.trim()) this.#setAside(start, markup);
      if (this.#take(/!\[CDATA\[/y)) {
        text += withNewlines(this.#until("]]>"));
        if (!isKept) this.#setAside(markup, this.#at);
      } else if (this.#take(/!--/y)) {
        this.#until("-->");
        this.#setAside(markup, this.#at);
      } else if (this.#take(/\?/y)) {
        if (!/^(xpacket|adobe-xap-filters)\s/.test(this.#until("?>"))) this.#setAside(markup, this.#at);
      } else {
        return text;
      }
    }
  }

  #setAside(start: number, end: number): void {
    this.#count();
    this.#asides.push([start, end]);
  }

  #count(): void {
    if (++this.#parts > this.#maxParts)
      throw new SyntaxError(`the XMP data exceeds the limit of ${this.#maxParts} parts`);
  }

  /** Reads an element whose `<` has been read. */
  #readElement(depth: number): XmlElement {
    if (depth > MAX_XML_DEPTH) throw malformed(`it nests more than ${MAX_XML_DEPTH} deep`);
    this.#count();
    const start = this.#at - 1;
    const name = this.#take(/[^\s<>/!=]+/y)?.[0];
    if (!name) throw malformed(`no element starts at character ${this.#at}`);
    const { attributes, namespaces } = this.#readAttributes();
    const end = this.#take(/\s*(\/?)>/y);
    if (!end) throw malformed(`the tag <${name}> does not end`);

    const children: XmlElement[] = [];
    const text = end[1] ? "" : this.#readText(true);
    if (!end[1]) {
      for (; !this.#take(/\//y); this.#readText(false)) children.push(this.#readElement(depth + 1));
      if (this.#until(">").trimEnd() !== name) throw malformed(`<${name}> is closed by another tag`);
    }
    return { name, attributes, namespaces, children, text, span: [start, this.#at] };
  }

  #readAttributes(): Pick<XmlElement, "attributes" | "namespaces"> {
    const attributes: XmlElement["attributes"] = [];
    let namespaces: Map<string, string> | undefined;
    for (let found; (found = this.#take(/\s+([^\s<>/=]+)\s*=\s*(["'])/y));) {
      this.#count();
      const [, name, quote] = found;
      const value = resolveEntities(this.#until(quote).replace(/\r\n|[\t\r\n]/g, " "));
      if (/^xmlns(:|$)/.test(name)) (namespaces ??= new Map()).set(name.slice("xmlns:".length), value);
      else attributes.push({ name, value, span: [found.index, this.#at] });
    }
    return { attributes, namespaces: namespaces ?? NO_NAMESPACES };
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #until(delimiter: string): string {
    const end = this.#text.indexOf(delimiter, this.#at);
    if (end < 0) throw malformed(`it ends where ${delimiter} is expected`);
    const text = this.#text.slice(this.#at, end);
    this.#at = end + delimiter.length;
    return text;
  }
}

/** Throws a SyntaxError for malformed XML and for a document type declaration. Parts are elements, attributes and asides. */
export function parseXml(text: string, maxParts = Infinity): XmlDocument {
  return new XmlReader(text, maxParts).readDocument();
}
