import {
  type BinaryWriter,
  type Image,
  type ImageFile,
  OSError,
  type SaveHandler,
} from "@pillow-ts/core/public";

/** The application's code for a format that is only identified. With `save`, the format can be written too. */
export type StubFormatHandler = ImageFile.StubHandler & { save?: SaveHandler };

/** The members that the modules of all such formats have. */
export interface StubModule {
  /** The handler; at first null. */
  _handler: StubFormatHandler | null;
  /** Installs the handler that loads and saves these files, or with null removes it. */
  register_handler: (handler: StubFormatHandler | null) => void;
  /** Saves through the handler. */
  _save: SaveHandler;
}

export function stubModule(format: string): StubModule {
  let installed: StubFormatHandler | null = null;
  return {
    get _handler() {
      return installed;
    },
    set _handler(handler) {
      installed = handler;
    },
    register_handler: (handler) => void (installed = handler),
    _save(im: Image, fp: BinaryWriter, filename: string): void {
      if (!installed?.save)
        throw new OSError(
          `${format} files are only identified; to save one, register a handler that has save()`,
        );
      installed.save(im, fp, filename);
    },
  };
}
