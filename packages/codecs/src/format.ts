import {
  type Accept,
  type BinaryReader,
  type DecoderClass,
  Image,
  type ImageFile,
  type SaveHandler,
} from "@pillow-ts/core/public";

export interface Handlers {
  open?: (fp: BinaryReader, filename: string) => ImageFile.ImageFile;
  save: SaveHandler;
  saveAll?: SaveHandler;
}

export type Decoders = Record<string, DecoderClass>;

/** A file format as a plain value. Importing one registers nothing. */
export interface Format {
  id: string;
  extensions: readonly string[];
  mime: string;
  accept?: Accept;
  handlers: Handlers;
  decoders?: Decoders;
}

/** In Node, a format's code loads when a member of `handlers` or `decoders` is first read, so this reads none. */
export function registerFormat({ id, extensions, mime, accept, handlers, decoders = {} }: Format): void {
  const late = handlers as Required<Handlers>;
  if ("open" in handlers) Image.register_open(id, (fp, filename) => late.open(fp, filename), accept);
  Image.register_save(id, (...args) => late.save(...args));
  if ("saveAll" in handlers) Image.register_save_all(id, (...args) => late.saveAll(...args));
  Image.register_extensions(id, extensions);
  Image.register_mime(id, mime);
  for (const name of Object.keys(decoders)) {
    // A constructor may return another object.
    function construct(...args: ConstructorParameters<DecoderClass>): InstanceType<DecoderClass> {
      return new decoders[name](...args);
    }
    Image.register_decoder(name, construct as unknown as DecoderClass);
  }
}
