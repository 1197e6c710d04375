// Values on their way between threads. The structured clone does most of the work, and keeps the identity of objects
// within one message. So what it cannot carry is swapped for a token, and a table beside the value says what each is.

import { Image, type ImageMessage, ValueError } from "pillow-ts/slim";
import { type ErrorMessage, fromErrorMessage, toErrorMessage } from "./error-classes.ts";

const REVIVERS = {
  image: (token: object) => Image.fromTransferable(token as ImageMessage),
  error: (token: object) => fromErrorMessage(token as ErrorMessage),
  url: (token: object) => new URL((token as URL).href),
};

export interface Parcel {
  value: unknown;
  tokens: Map<object, keyof typeof REVIVERS>;
}

const givenUp = new WeakSet<object>();

/**
 * Gives up an image, bytes, or all of those within an array or an object, so that they move to the other thread without
 * a copy. An image is then closed, and bytes are empty. It returns its argument, and works for results too.
 *
 * @example
 * await pool.transcode(transfer(bytes), { size: 400 });
 */
export function transfer<Value extends object>(value: Value): Value {
  givenUp.add(value);
  return value;
}

type Replace = (value: object, ancestors: readonly object[]) => object | undefined;

/** A copy of the arrays, plain objects, Maps and Sets in a value, with the other objects as `replace` gives them. */
function mapDeep(root: unknown, replace: Replace): unknown {
  const copies = new Map<object, object>();
  const ancestors: object[] = [];

  function visit(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    const known = copies.get(value) ?? replace(value, ancestors);
    const copy = known ?? emptyLike(value) ?? value;
    // Before its members, which may lead back to it.
    copies.set(value, copy);
    if (known || copy === value) return copy;
    ancestors.push(value);
    if (value instanceof Map)
      for (const [key, item] of value) (copy as typeof value).set(visit(key), visit(item));
    else if (value instanceof Set) for (const item of value) (copy as typeof value).add(visit(item));
    else if (Array.isArray(value)) for (const item of value) (copy as unknown[]).push(visit(item));
    else
      for (const [key, item] of Object.entries(value)) (copy as Record<string, unknown>)[key] = visit(item);
    ancestors.pop();
    return copy;
  }
  return visit(root);
}

function emptyLike(value: object): object | undefined {
  if (value instanceof Map) return new Map();
  if (value instanceof Set) return new Set();
  if (Array.isArray(value)) return [];
  const prototype: unknown = Object.getPrototypeOf(value);
  // Spreading makes every key an own one, so that a key named __proto__ is assigned like any other.
  return prototype === Object.prototype || prototype === null ? { ...value } : undefined;
}

/** A view with a buffer of its own. A clone would take all the buffer behind it, which others may share. */
function isolate(view: ArrayBufferView): ArrayBufferView {
  const kind = (view as Uint8Array)[Symbol.toStringTag];
  return new globalThis[kind](
    view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength) as ArrayBuffer,
  );
}

/** Node 20 would post bytes that have moved away, and then lose the whole message. */
export function checkNotMoved(value: unknown): void {
  const buffer = ArrayBuffer.isView(value) ? value.buffer : value;
  if (!(buffer instanceof ArrayBuffer) || buffer.byteLength > 0) return;
  try {
    // An empty buffer takes a view, and a detached one does not.
    new Uint8Array(buffer);
  } catch {
    throw new ValueError(
      "these bytes have moved to another thread already; give them up with transfer() only for their last job",
    );
  }
}

/** The arguments of a `postMessage`. What was not given up is copied once, and the copy moves. */
export function pack(root: unknown): [parcel: Parcel, transfer: ArrayBuffer[]] {
  const tokens: Parcel["tokens"] = new Map();
  const buffers = new Set<ArrayBuffer>();
  const token = (content: object, kind: keyof typeof REVIVERS): object => (
    tokens.set(content, kind),
    content
  );

  const value = mapDeep(root, (item, ancestors) => {
    const moves = (): boolean => givenUp.has(item) || ancestors.some((outer) => givenUp.has(outer));
    if (item instanceof Error) return token(toErrorMessage(item), "error");
    if (item instanceof URL) return token({ href: item.href }, "url");
    if (item instanceof Image) {
      const [message, blocks] = (moves() ? item : item.copy()).toTransferable();
      for (const block of blocks) buffers.add(block);
      return token(message, "image");
    }
    checkNotMoved(item);
    if (item instanceof ArrayBuffer && moves()) buffers.add(item);
    // A SharedArrayBuffer stays shared.
    if (!ArrayBuffer.isView(item) || !(item.buffer instanceof ArrayBuffer)) return undefined;
    const view = moves() && item.byteLength === item.buffer.byteLength ? item : isolate(item);
    buffers.add(view.buffer as ArrayBuffer);
    return view;
  });
  return [{ value, tokens }, [...buffers]];
}

export function unpack({ value, tokens }: Parcel): unknown {
  if (tokens.size === 0) return value;
  return mapDeep(value, (item) => {
    const kind = tokens.get(item);
    return kind && REVIVERS[kind](item);
  });
}
