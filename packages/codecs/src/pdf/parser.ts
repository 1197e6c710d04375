// A document that can be read and added to. Changes are an incremental update (section 7.5.6 of ISO 32000): new objects
// and a new cross-reference section follow the old bytes, which stay as they are.

import {
  type Args,
  asBytes,
  bind,
  checkInteger,
  decodeLatin1,
  encodeLatin1,
  show,
} from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type BinaryWriter,
  type BytesLike,
  IndexError,
  ValueError,
} from "@pillow-ts/core/public";
import { host, isPlainObject, MemoryWriter, readSource } from "@pillow-ts/platform";
import { beyondLimit, damaged } from "./errors.ts";
import { LAST_OBJECT_ID, ObjectStore } from "./object-store.ts";
import {
  IndirectObjectDef,
  IndirectReference,
  PdfDict,
  type PdfEntries,
  PdfName,
  PdfStream,
  type PdfValue,
  spell,
} from "./objects.ts";
import { kidsOf, walkPages } from "./page-tree.ts";
import { Scanner, unescapeName } from "./scanner.ts";
import { spellTable, tableAsStream, type XrefTable } from "./xref.ts";

interface PdfParserOptions {
  /** The path of the file. By default none; without `f` or `buf` too, the document is empty. */
  filename?: string | URL | null;
  /** An open file, which is read from its start unless `buf` is given, and written at its end. By default none. */
  f?: BinaryReader | BinaryWriter | null;
  /** The bytes of the file. By default none. */
  buf?: BytesLike | null;
  /** Where the PDF starts among them. By default 0. */
  start_offset?: number;
  /** For `filename`: `"rb"`, the default, only reads; `"r+b"` can add to the file; `"wb"` and `"w+b"` replace it. */
  mode?: string;
}

interface NameOptions {
  /** Gives text, not bytes. False by default. */
  as_text?: boolean;
}

const NEW = { name: "PdfParser", positional: ["filename", "f", "buf", "start_offset", "mode"] } as const;
const INTERPRET_NAME = { name: "interpret_name", positional: ["as_text"] } as const;

function readWhole(f: PdfParserOptions["f"]): Uint8Array {
  if (!f || !("read" in f)) return new Uint8Array(0);
  f.seek(0);
  return readSource(f);
}

/** Reads the structure of a PDF, and writes objects after it. It does not draw pages. */
export class PdfParser {
  /** The path, or null. */
  readonly filename: string | null;
  /** The title and the other fields. Changes are stored by `write_xref_and_trailer`. */
  info = new PdfDict();
  /** Where `info` is stored, or null. */
  info_ref: IndirectReference | null = null;
  /** The catalog. Changes are stored by `write_catalog`. */
  root = new PdfDict();
  /** Where `root` is stored, or null. */
  root_ref: IndirectReference | null = null;
  /** The pages in order. Changes are stored by `write_catalog`. */
  pages: IndirectReference[] = [];
  /** The top of the page tree. */
  page_tree_root = new PdfDict();
  /** Where `page_tree_root` is stored, or null. */
  pages_ref: IndirectReference | null = null;
  /** The file's last trailer. */
  trailer_dict = new PdfDict();
  /** Where the last cross-reference section starts, or null in a new file. */
  last_xref_section_offset: number | null = null;
  /** Where each object is. */
  readonly xref_table: XrefTable;
  /** Whether the parser read the bytes itself. */
  readonly should_close_buf: boolean;
  /** Whether it was given a path. */
  readonly should_close_file: boolean;

  #store?: ObjectStore;
  #oldPages: readonly IndirectReference[] = [];
  #file: Uint8Array;
  #output?: BinaryWriter;
  /** What is to follow `#file` at the path. */
  #pending?: MemoryWriter;
  #position = 0;
  #nextId = 1;
  #isWriting = false;

  constructor(...args: Args<PdfParserOptions, typeof NEW.positional>) {
    const { filename, f, buf, start_offset = 0, mode = "rb" } = bind<PdfParserOptions>(NEW, args);
    if (!/^[rw](b|\+b|b\+)$/.test(mode))
      throw new ValueError(`mode must be "rb", "r+b", "wb" or "w+b", not ${show(mode)}`);
    this.filename = filename == null ? null : host.toPath(filename);
    const path = f || buf ? null : this.filename;
    this.#file = buf
      ? asBytes(buf, "buf")
      : path !== null && mode[0] === "r"
        ? host.readFile(path)
        : readWhole(f);
    this.should_close_file = path !== null;
    this.should_close_buf = !buf && (path !== null || Boolean(f));
    if (path !== null && mode !== "rb") this.#output = this.#pending = new MemoryWriter();
    else if (f && "write" in f) this.#output = f;

    const data = this.#file.subarray(checkInteger(start_offset, "start_offset"));
    if (data.length > 0) this.#open(new ObjectStore(data));
    this.xref_table = {
      existing_entries: this.#store?.places ?? new Map<never, never>(),
      new_entries: new Map(),
    };
  }

  /** The value that starts at an offset, and the offset at which it ends. */
  static get_value(data: BytesLike, offset: number): [value: PdfValue, end: number] {
    const scanner = new Scanner(asBytes(data, "data"), checkInteger(offset, "offset"));
    return [scanner.value(), scanner.at];
  }

  /** A name as it is spelt after its slash, without the `#` escapes. */
  static interpret_name(
    raw: BytesLike,
    ...args: Args<NameOptions, typeof INTERPRET_NAME.positional>
  ): Uint8Array | string {
    const name = new PdfName(encodeLatin1(unescapeName(decodeLatin1(asBytes(raw, "raw")))));
    return bind<NameOptions>(INTERPRET_NAME, args).as_text ? name.name_as_str() : name.name;
  }

  /** The object that a reference points to in the file as it was opened, or null if there is none. */
  read_indirect(ref: IndirectReference): PdfValue {
    if (!(ref instanceof IndirectReference))
      throw new TypeError(`ref must be an IndirectReference, not ${show(ref)}`);
    if (!this.#store) throw new ValueError("this PdfParser has no file to read: it is empty or closed");
    return this.#store.resolve(ref);
  }

  /** Moves to the end of the file. The first write does so by itself. */
  start_writing(): void {
    if (!this.#output)
      throw new ValueError('this PdfParser cannot write; give it a path with mode "r+b", or a file as f');
    if (this.#isWriting) return;
    this.#isWriting = true;
    if (!this.#store) return;
    if (this.should_close_buf) this.#output.seek?.(0, 2);
    // The last line is a comment, and may lack its end.
    this.#write("\n");
  }

  /** Starts a new file. */
  write_header(): void {
    // The high bytes tell programs that move files that this one is not text.
    this.#write("%PDF-1.4\n%\xb5\xb6\xb7\xb8\n");
  }

  /** Writes a line that readers skip. */
  write_comment(s: string): void {
    this.#write(new TextEncoder().encode(`% ${s.replace(/\r\n?|\n/g, "\n% ")}\n`));
  }

  /** Reserves the number of an object that is yet to be written. */
  next_object_id(): IndirectReference {
    if (this.#nextId > LAST_OBJECT_ID) throw beyondLimit("objects", LAST_OBJECT_ID);
    return new IndirectReference(this.#nextId++, 0);
  }

  /** Writes an object, under a new number if `ref` is null. A plain object with `stream` gives a stream of those bytes. */
  write_obj(ref: IndirectReference | null, value: PdfValue): IndirectReference {
    const { stream, ...entries }: PdfEntries = isPlainObject(value) ? value : {};
    if (stream != null) value = new PdfStream(entries, stream as Uint8Array);
    const body =
      value instanceof PdfStream
        ? [
            `${spell(new Map([...value.dictionary, ["Length", value.buf.length]]))}stream\n`,
            value.buf,
            "\nendstream",
          ]
        : [spell(value)];
    this.start_writing();
    ref ??= this.next_object_id();
    this.xref_table.new_entries.set(ref.object_id, [this.#position, ref.generation]);
    this.#write(`${spell(new IndirectObjectDef(ref.object_id, ref.generation))}\n`, ...body, "\nendobj\n");
    return ref;
  }

  /**
   * Writes a page, given by its reference or its index in `pages`. With null, add the result to `pages`. By default
   * it has no further `entries`.
   */
  write_page(ref: IndirectReference | number | null, entries: PdfEntries = {}): IndirectReference {
    const page = typeof ref === "number" ? this.pages.at(ref) : ref;
    if (page === undefined) throw new IndexError(`there is no page ${show(ref)} among ${this.pages.length}`);
    const above = this.page_tree_root;
    return this.write_obj(page, {
      Type: new PdfName("Page"),
      Parent: (this.pages_ref ??= this.next_object_id()),
      // What the other pages inherit must not turn or cut this one.
      Rotate: above.has("Rotate") ? 0 : null,
      CropBox: above.has("CropBox") ? entries.MediaBox : null,
      ...entries,
    });
  }

  /** Writes the page tree and the catalog. Bookmarks, forms and all else that the catalog holds stay. */
  write_catalog(): IndirectReference {
    const Pages = (this.pages_ref ??= this.next_object_id());
    const tree = { Type: new PdfName("Pages"), Kids: this.#arrangePages(Pages), Count: this.pages.length };
    this.write_obj(Pages, new PdfDict([...this.page_tree_root, ...new PdfDict(tree)]));
    this.root.set("Type", new PdfName("Catalog")).set("Pages", Pages);
    return (this.root_ref = this.write_obj(this.root_ref, this.root));
  }

  /**
   * Writes `info` and ends the file. Only now does a file at a path change. By default the catalog is the one at
   * `root_ref`.
   */
  write_xref_and_trailer(new_root_ref: IndirectReference | null = null): void {
    const Root = (this.root_ref = new_root_ref ?? this.root_ref ?? this.write_catalog());
    if (this.info.size > 0 || this.info_ref) this.info_ref = this.write_obj(null, this.info);
    this.start_writing();
    const [start, places, Prev] = [
      this.#position,
      this.xref_table.new_entries,
      this.last_xref_section_offset,
    ];
    const trailer = { Root, Info: this.info_ref, ID: this.trailer_dict.get("ID"), Prev };
    // Some readers refuse a table after a stream.
    if (this.#store?.endsInStream) {
      const own = this.next_object_id();
      places.set(own.object_id, [start, 0]);
      this.write_obj(own, tableAsStream(places, { ...trailer, Size: this.#nextId }));
    } else {
      const table = spellTable(places, Prev === null ? this.#nextId : 1);
      this.#write(`${table}trailer\n${spell({ ...trailer, Size: this.#nextId })}\n`);
    }
    this.#write(`startxref\n${start}\n%%EOF\n`);
    this.last_xref_section_offset = start;
    if (!this.#pending || this.filename === null) return;
    const parts = [this.#file, this.#pending.getvalue()];
    host.writeFile(this.filename, (fp) => parts.forEach((part) => fp.write(part)));
  }

  /** Lets go of the file's bytes. An `f` stays open. */
  close(): void {
    this.#store = this.#output = this.#pending = undefined;
    this.#file = new Uint8Array(0);
  }

  /** Calls `close` at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  #open(store: ObjectStore): void {
    const referenceIn = (dictionary: PdfDict, key: string): IndirectReference | null => {
      const value = dictionary.get(key);
      return value instanceof IndirectReference ? value : null;
    };
    this.#store = store;
    [this.#position, this.#nextId] = [store.data.length, store.size];
    [this.trailer_dict, this.last_xref_section_offset] = [store.trailer, store.lastSection];
    this.root_ref = referenceIn(store.trailer, "Root");
    this.root = store.dictionary(this.root_ref, "its catalog");
    this.pages_ref = referenceIn(this.root, "Pages");
    if (!this.pages_ref || this.pages_ref.equals(this.root_ref)) throw damaged("its catalog names no pages");
    this.page_tree_root = store.dictionary(this.pages_ref, "its page tree");
    walkPages(store, this.pages_ref, (page) => this.pages.push(page));
    this.#oldPages = [...this.pages];

    const info = store.resolve(store.trailer.get("Info"));
    if (info instanceof PdfDict) {
      this.info_ref = referenceIn(store.trailer, "Info");
      for (const [key, value] of info) {
        // Some programs keep each field in an object of its own.
        const field = store.resolve(value);
        this.info.set(key, field instanceof Uint8Array ? field : value);
      }
    }
    store.allowance = Infinity;
  }

  /** Gives the children of the tree's top. New pages join the old children; any other change flattens the tree. */
  #arrangePages(top: IndirectReference): IndirectReference[] {
    const [store, old] = [this.#store, this.#oldPages];
    if (!store) return this.pages;
    if (old.every((page, index) => page.equals(this.pages[index])))
      return [...kidsOf(store, this.page_tree_root), ...this.pages.slice(old.length)];
    walkPages(store, top, (page, entries) => {
      if (!this.xref_table.new_entries.has(page.object_id))
        this.write_obj(page, { ...entries(), Parent: top });
    });
    return this.pages;
  }

  #write(...parts: (string | Uint8Array)[]): void {
    this.start_writing();
    for (const part of parts) {
      this.#output?.write(typeof part === "string" ? encodeLatin1(part) : part);
      this.#position += part.length;
    }
  }
}
