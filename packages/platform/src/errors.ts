// Python's exception classes, with their hierarchy. TypeError and SyntaxError are JavaScript's own.
// Each sets its name in a field, because minifiers rename classes.

/** An argument has the right type but a value that cannot be used. */
export class ValueError extends Error {
  /** The name of the class, for logs. */
  override name = "ValueError";
}

/** A file cannot be read, understood or written. */
export class OSError extends Error {
  /** The name of the class, for logs. */
  override name = "OSError";
  /** The system's error code, such as `"ENOSPC"`, when the system refused. */
  declare code?: string;
}

/** A path names no file. */
export class FileNotFoundError extends OSError {
  override name = "FileNotFoundError";
}

/** No registered format recognises the data. */
export class UnidentifiedImageError extends OSError {
  override name = "UnidentifiedImageError";
}

/** A sequence has no such frame. */
export class EOFError extends Error {
  /** The name of the class, for logs. */
  override name = "EOFError";
}

/** A coordinate or an index is out of range. */
export class IndexError extends Error {
  /** The name of the class, for logs. */
  override name = "IndexError";
}

/** A name or a key is unknown. */
export class KeyError extends Error {
  /** The name of the class, for logs. */
  override name = "KeyError";
}

/** An image has more than twice `Image.MAX_IMAGE_PIXELS` pixels. */
export class DecompressionBombError extends Error {
  /** The name of the class, for logs. */
  override name = "DecompressionBombError";
}

/** There is not enough memory for an image. */
export class MemoryError extends Error {
  /** The name of the class, for logs. */
  override name = "MemoryError";
}

/** A number does not fit the type that must hold it. */
export class OverflowError extends Error {
  /** The name of the class, for logs. */
  override name = "OverflowError";
}

/** A number was divided by zero. */
export class ZeroDivisionError extends Error {
  /** The name of the class, for logs. */
  override name = "ZeroDivisionError";
}

/** An object is in no state to do what was asked. */
export class RuntimeError extends Error {
  /** The name of the class, for logs. */
  override name = "RuntimeError";
}

/** A subclass must supply the method, or the feature does not exist. */
export class NotImplementedError extends RuntimeError {
  override name = "NotImplementedError";
}
