export class Exif extends Map<number, unknown> {}
export function getexif(..._: unknown[]): Exif {
  throw new Error("not built yet");
}
export function getxmp(..._: unknown[]): never {
  throw new Error("not built yet");
}
export function childImages(..._: unknown[]): never {
  throw new Error("not built yet");
}
