import { RawRows } from "@pillow-ts/pixels";
import { type BinaryWriter, MemoryWriter } from "@pillow-ts/platform";
import { PyDecoder, PyEncoder } from "./codec.ts";

/** The `"raw"` decoder. Its arguments are `[rawmode, stride, orientation]`. */
export class RawDecoder extends PyDecoder {
  #rows?: RawRows;

  override decode(buffer: Uint8Array): [number, number] {
    this.#rows ??= RawRows.forReading(this.im, this.state.extents(), this.args);
    const used = this.#rows.unpack(buffer);
    return [this.#rows.done ? -1 : used, 0];
  }
}

/** The `"raw"` encoder, with the same arguments. */
export class RawEncoder extends PyEncoder {
  #rows?: RawRows;

  override encode(bufsize: number): [number, number, Uint8Array] {
    const rows = this.#open();
    const data = rows.pack(Math.min(rows.rowsLeft, Math.max(1, Math.floor(bufsize / rows.stride))));
    return [data.length, Number(rows.done), data];
  }

  override encode_to_file(file: BinaryWriter, bufsize: number): number {
    const rows = this.#open();
    const room = file instanceof MemoryWriter && file.claim(rows.rowsLeft * rows.stride);
    if (!room) return super.encode_to_file(file, bufsize);
    rows.pack(rows.rowsLeft, room);
    return 0;
  }

  #open(): RawRows {
    return (this.#rows ??= RawRows.forWriting(this.im, this.state.extents(), this.args));
  }
}
