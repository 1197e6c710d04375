import {
  type Accept,
  type DecoderClass,
  type EncoderClass,
  Image,
  type OpenFactory,
  type SaveHandler,
} from "@pillow-ts/core/public";

/** A file format as a plain value. Importing one registers nothing. */
export interface Format {
  id: string;
  extensions: readonly string[];
  mime: string;
  accept?: Accept;
  open?: OpenFactory;
  save?: SaveHandler;
  saveAll?: SaveHandler;
  decoders?: Record<string, DecoderClass>;
  encoders?: Record<string, EncoderClass>;
}

export function registerFormat(format: Format): void {
  const { id, open, save, saveAll, decoders = {}, encoders = {} } = format;
  if (open) Image.register_open(id, open, format.accept);
  if (save) Image.register_save(id, save);
  if (saveAll) Image.register_save_all(id, saveAll);
  Image.register_extensions(id, format.extensions);
  Image.register_mime(id, format.mime);
  for (const [name, decoder] of Object.entries(decoders)) Image.register_decoder(name, decoder);
  for (const [name, encoder] of Object.entries(encoders)) Image.register_encoder(name, encoder);
}
