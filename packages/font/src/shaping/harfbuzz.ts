// HarfBuzz, through its C interface: https://harfbuzz.github.io. It holds only the layout tables of a font, and
// asks us for glyphs and metrics. So its lengths start from Pillow's, and a large font is not copied.
import { encodeLatin1, MemoryError, orMemoryError } from "@pillow-ts/core";
import binary from "../../generated/wasm/harfbuzz.ts";
import relay from "../../generated/wasm/harfbuzz-relay.ts";

/** WebAssembly memory never shrinks, so an instance that has grown by this much is replaced. */
const MAX_GROWTH_BYTES = 16 << 20;
const PAGE_BYTES = 1 << 16;

type Name =
  | "__wasm_call_ctors"
  | "malloc"
  | "free"
  | `hb_${"blob" | "face" | "font" | "font_funcs" | "buffer"}_create`
  | `hb_font_funcs_set_${string}_func`
  | `hb_font_set_${"funcs" | "scale" | "variations"}`
  | `hb_buffer_set_${"direction" | "script" | "language" | "flags"}`
  | `hb_buffer_get_${"length" | "glyph_infos" | "glyph_positions"}`
  | `hb_buffer_${"clear_contents" | "add_codepoints"}`
  | "hb_language_from_string"
  | "hb_ot_tags_from_script_and_language"
  | `hb_ot_layout_${"table_get_script_tags" | "language_get_feature_tags"}`
  | "hb_shape";

type Exports = Record<Name, (...args: number[]) => number> & {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
};

/** What HarfBuzz asks about a font. Lengths are 26.6 pixels, with y upwards. */
export interface GlyphSource {
  glyphFor(codePoint: number): number;
  variantFor(codePoint: number, selector: number): number;
  advanceOf(id: number): number;
  /** How the pen moves in vertical text, and where it is from the glyph's origin. */
  verticalOf(id: number): { advance: number; x: number; y: number };
}

/** One instance of the library. */
export class HarfBuzz {
  static #current: HarfBuzz | null = null;
  readonly call: Exports;
  /** An `hb_font_funcs_t` that answers from `source`. */
  readonly fontFunctions: number;
  readonly buffer: number;
  /** Set while text is shaped. */
  source: GlyphSource | null = null;
  #words = new Int32Array(0);
  #scratch = { at: 0, size: 0 };
  /** Memory may reach this size. */
  #allowance: number;

  /** Work that throws may have been cut off inside the library, so its instance is not used again. */
  static use<T>(work: (hb: HarfBuzz) => T): T {
    const hb = HarfBuzz.#current ?? new HarfBuzz();
    HarfBuzz.#current = null;
    const result = work(hb);
    hb.source = null;
    if (hb.words.byteLength <= hb.#allowance) HarfBuzz.#current = hb;
    return result;
  }

  private constructor() {
    const stop = (): never => {
      throw new MemoryError("HarfBuzz ran out of memory while it shaped a text");
    };
    const env = {
      emscripten_resize_heap: (size: number) => this.#grow(size >>> 0),
      _abort_js: stop,
      _setitimer_js: () => 0,
      _emscripten_runtime_keepalive_clear: () => 0,
    };
    const { exports } = new WebAssembly.Instance(binary.compile(), {
      env,
      wasi_snapshot_preview1: { proc_exit: stop },
    });
    this.call = exports as unknown as Exports;
    this.call.__wasm_call_ctors();
    this.buffer = this.call.hb_buffer_create();
    this.fontFunctions = this.#createFontFunctions();
    this.#allowance = this.words.byteLength + MAX_GROWTH_BYTES;
  }

  /** All of the memory. A call may replace it. */
  get words(): Int32Array {
    return this.#words.length > 0 ? this.#words : (this.#words = new Int32Array(this.call.memory.buffer));
  }

  /** Copies bytes in for good. Even the largest font must fit without the instance being replaced at every call. */
  keep(bytes: Uint8Array): number {
    const at = this.#allocate(bytes.length);
    new Uint8Array(this.words.buffer).set(bytes, at);
    this.#allowance = Math.max(this.#allowance, MAX_GROWTH_BYTES + 4 * bytes.length);
    return at;
  }

  /** The address of room for some words, which the next call of this method may take over. */
  scratch(count: number): number {
    if (count > this.#scratch.size) {
      this.call.free(this.#scratch.at);
      this.#scratch = { at: this.#allocate(8 * count), size: 2 * count };
    }
    return this.#scratch.at;
  }

  /** The `hb_language_t` for a BCP 47 code. */
  language(code: string): number {
    const at = this.scratch(code.length);
    new Uint8Array(this.words.buffer).set(encodeLatin1(code), at);
    return this.call.hb_language_from_string(at, code.length);
  }

  #allocate(size: number): number {
    const at = this.call.malloc(size) >>> 0;
    if (at === 0)
      throw new MemoryError(`there is no room for ${size} bytes of a font's layout tables or text`);
    return at;
  }

  #grow(size: number): number {
    const { memory } = this.call;
    // HarfBuzz would go on without the memory, and give wrong glyphs with no status that we could ask for.
    orMemoryError("shaping this text", "draw it in shorter parts", () =>
      memory.grow(Math.ceil((1.25 * size - memory.buffer.byteLength) / PAGE_BYTES)),
    );
    return 1;
  }

  #createFontFunctions(): number {
    const source = (): GlyphSource => this.source as GlyphSource;
    const answer = (at: number, value: number): number => Number((this.words[at >> 2] = value) !== 0);
    // The first two arguments are the font and its data.
    const font: Record<string, (...args: number[]) => number> = {
      nominal_glyph: (_, __, codePoint, id) => answer(id, source().glyphFor(codePoint)),
      variation_glyph: (_, __, codePoint, selector, id) =>
        answer(id, source().variantFor(codePoint, selector)),
      glyph_h_advance: (_, __, id) => source().advanceOf(id),
      glyph_v_advance: (_, __, id) => source().verticalOf(id).advance,
      glyph_v_origin: (_, __, id, x, y) => {
        const origin = source().verticalOf(id);
        answer(x, origin.x);
        answer(y, origin.y);
        return 1;
      },
    };
    const { call } = this;
    const [functions, table] = [call.hb_font_funcs_create(), call.__indirect_function_table];
    for (const [name, callback] of Object.entries(
      new WebAssembly.Instance(relay.compile(), { font }).exports,
    )) {
      const index = table.grow(1);
      table.set(index, callback);
      call[`hb_font_funcs_set_${name}_func`](functions, index, 0, 0);
    }
    return functions;
  }
}
