import { type BinaryReader, hasSignature, openSource, OSError, show, type Source } from "@pillow-ts/core";
import { ContainerIO } from "./container-io.ts";

const RECORD_BYTES = 512;
/** A long name, or a set of extended attributes, is far smaller. */
const MAX_EXTENSION_BYTES = 1 << 20;

const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).split("\0")[0];
const withoutDot = (name: string): string => name.replace(/^\.\//, "");

function sizeOf(header: Uint8Array): number {
  const field = header.subarray(124, 136);
  // From 8 GB up, GNU tar writes binary in place of octal.
  if (field[0] === 0x80) return field.subarray(1).reduce((size, byte) => 256 * size + byte, 0);
  const digits = text(field).trim();
  if (/^[0-7]+$/.test(digits)) return parseInt(digits, 8);
  throw new OSError("not a tar file, or a damaged one: a header has no size");
}

function nameOf(header: Uint8Array): string {
  const folder = hasSignature(header, "ustar\0", 257) ? text(header.subarray(345, 500)) : "";
  return (folder && `${folder}/`) + text(header.subarray(0, 100));
}

function findMember(archive: BinaryReader, wanted: string): [offset: number, length: number] {
  let longName: string | undefined;
  for (let at = 0; ;) {
    archive.seek(at);
    const header = archive.read(RECORD_BYTES);
    if (at === 0 && hasSignature(header, "\x1f\x8b"))
      throw new OSError("the tar file is compressed; gunzip it first");
    if (header.length < RECORD_BYTES)
      throw new OSError(`the archive is truncated: it stops before ${show(wanted)} is found`);
    if (header[0] === 0)
      throw new OSError(`the archive has no member ${show(wanted)}; give its whole path, as tar -t lists it`);
    const [size, type] = [sizeOf(header), String.fromCharCode(header[156])];
    if (type === "L" || type === "x") {
      const extension = text(archive.read(Math.min(size, MAX_EXTENSION_BYTES)));
      longName = type === "L" ? extension : /^\d+ path=(.*)$/m.exec(extension)?.[1];
    } else {
      if (withoutDot(longName ?? nameOf(header)) === withoutDot(wanted)) return [at + RECORD_BYTES, size];
      longName = undefined;
    }
    at += RECORD_BYTES * (1 + Math.ceil(size / RECORD_BYTES));
  }
}

/** One member of an uncompressed tar file, for `Image.open`. */
export class TarIO extends ContainerIO {
  constructor(tarfile: Source, file: string) {
    const { fp, close } = openSource(tarfile);
    let member;
    try {
      member = findMember(fp, file);
    } catch (error) {
      close?.();
      throw error;
    }
    super(fp, ...member);
  }
}
