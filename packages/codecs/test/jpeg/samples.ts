import { Image, ImageFile, type JpegSaveOptions } from "pillow-ts";

export function ramps(width = 120, height = 90): Image {
  const samples = new Uint8Array(3 * width * height).map((_, i) => {
    const pixel = Math.floor(i / 3);
    return (pixel % width) * 9 + Math.floor(pixel / width) ** 2 + (i % 3) * 70;
  });
  return Image.frombytes("RGB", [width, height], samples);
}

export function jpeg(options: JpegSaveOptions = {}): Uint8Array {
  return ramps().toBuffer("JPEG", options);
}

export function pixelsOf(file: Uint8Array): Buffer {
  return Buffer.from(Image.open(file).tobytes());
}

export function markerAt(file: Uint8Array, marker: number): number {
  const at = Buffer.from(file).indexOf(Buffer.from([0xff, marker]));
  if (at < 0) throw new Error(`no marker ${marker}`);
  return at;
}

export function spliced(
  file: Uint8Array,
  at: number,
  removed: number,
  ...added: ArrayLike<number>[]
): Uint8Array {
  return Buffer.concat([
    file.subarray(0, at),
    ...added.map((part) => Uint8Array.from(part)),
    file.subarray(at + removed),
  ]);
}

export function tolerating<T>(work: () => T): T {
  ImageFile.LOAD_TRUNCATED_IMAGES = true;
  try {
    return work();
  } finally {
    ImageFile.LOAD_TRUNCATED_IMAGES = false;
  }
}

/**
 * `ramps(24, 17)` at quality 30, recoded by libjpeg with arithmetic codes: sequential, and progressive with
 * restart markers and its own conditioning.
 */
export const ARITHMETIC_FILES = [
  `/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDABsSFBcUERsXFhceHBsgKEIrKCUlKFE6PTBCYFVlZF9VXVtqeJmBanGQc1tdhbWGkJ6jq62r
   Z4C8ybqmx5moq6T/2wBDARweHigjKE4rK06kbl1upKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSk
   pKT/yQARCAARABgDASIAAhEBAxEB/8wACgAQEAUBEBEF/9oADAMBAAIRAxEAPwD9KnUfCqiwtP7/AAY3uQq4GswLL1IIHW4mrYPfsYhA
   9Hfk6KeQ8k58/B7mGd26KA5Q+DPohZ44+OQV77OQdGTz2tTFaomrrHTuyTh6hYXGhos+P4y1pQiMHhTQIbMl6vVRzDMuqX0YlkSLs7Uq
   FTxF+j182TcYtG5A5n98klyrnPv06oD/2Q==`,
  `/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDABsSFBcUERsXFhceHBsgKEIrKCUlKFE6PTBCYFVlZF9VXVtqeJmBanGQc1tdhbWGkJ6jq62r
   Z4C8ybqmx5moq6T/2wBDARweHigjKE4rK06kbl1upKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSk
   pKT/ygARCAARABgDASIAAhEBAxEB/8wABgBSARD/3QAEAAL/2gAMAwEAAhADEAAAAfmH3bSjrcD/0PuAG1I4sCiw/8wABBAM/9oACAEB
   AAEFAh52YP/QPeZdA//RJLumGP/SHLD/00HI/8wABBEF/9oACAEDAQE/AZ5wyH6M/9DzZF7/zAAEEQX/2gAIAQIBAT8BSn8abYm2Zv/Q
   QczvkP/MAAQQDP/aAAgBAQAGPwLA/9CUQP/RwP/SwP/TTDD/zAAEEAz/2gAIAQEAAT8hPaD/0JwRVt29/mxA/9F69Wugnoux/9JHgP/T
   qh2A/9oADAMBAAIAAwAAABC/0P/QXND/zAAEEQX/2gAIAQMBAT8Q098adwFEwqXA/9AKMP/MAAQRBf/aAAgBAgEBPxBc88axD4D/0Fr/
   zAAEEAz/2gAIAQEAAT8QqBQaJYD/0KpGTkVXpGCfHReyhP/RHyg55fege4aA/9KopaDA/9OotPZbwP/Z`,
].map((text) => Buffer.from(text, "base64"));
