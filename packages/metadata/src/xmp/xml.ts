// As much XML as XMP uses. Entities cannot be declared, so nothing expands and nothing is fetched.

/** XMP nests about ten deep. */
const MAX_XML_DEPTH = 256;

export interface XmlElement {
  /** Names are without their namespace prefix. */
  name: string;
  attributes: [name: string, value: string][];
  children: XmlElement[];
  /** The text before the first child. */
  text: string;
}

const ENTITIES = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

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

class XmlReader {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text.replace(/\r\n?/g, "\n");
  }

  /** Reads up to the next tag, and returns the text on the way. */
  readText(): string {
    let text = "";
    for (;;) {
      text += resolveEntities(this.#until("<"));
      if (this.#take(/!\[CDATA\[/y)) text += this.#until("]]>");
      else if (this.#take(/!--/y)) this.#until("-->");
      else if (this.#take(/\?/y)) this.#until("?>");
      else return text;
    }
  }

  /** Reads an element whose `<` has been read. */
  readElement(depth: number): XmlElement {
    if (depth > MAX_XML_DEPTH) throw malformed(`it nests more than ${MAX_XML_DEPTH} deep`);
    const name = this.#take(/[^\s<>/!=]+/y)?.[0];
    if (!name) throw malformed(`no element starts at character ${this.#at}`);
    const element: XmlElement = { name: localName(name), attributes: [], children: [], text: "" };
    for (let found; (found = this.#take(/\s+([^\s<>/=]+)\s*=\s*(["'])/y));) {
      const value = resolveEntities(this.#until(found[2]).replace(/[\t\n]/g, " "));
      if (!/^xmlns(:|$)/.test(found[1])) element.attributes.push([localName(found[1]), value]);
    }
    const end = this.#take(/\s*(\/?)>/y);
    if (!end) throw malformed(`the tag <${name}> does not end`);
    if (end[1]) return element;

    element.text = this.readText();
    for (; !this.#take(/\//y); this.readText()) element.children.push(this.readElement(depth + 1));
    if (this.#until(">").trimEnd() !== name) throw malformed(`<${name}> is closed by another tag`);
    return element;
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

/** The root element. Throws a SyntaxError for malformed XML and for a document type declaration. */
export function parseXml(text: string): XmlElement {
  const reader = new XmlReader(text);
  reader.readText();
  return reader.readElement(0);
}
