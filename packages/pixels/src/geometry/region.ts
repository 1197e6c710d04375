import { type Box, show, type Size, ValueError } from "@pillow-ts/platform";

export function toBox([left, top, right, bottom]: readonly number[]): Box {
  return [left, top, right, bottom];
}

export function coversImage(box: Box, { width, height }: { width: number; height: number }): boolean {
  return box[0] === 0 && box[1] === 0 && box[2] === width && box[3] === height;
}

/** Checks that a box lies inside an image. */
export function checkRegion(box: Box, size: Size, { mayBeEmpty }: { mayBeEmpty: boolean }): void {
  const [left, top, right, bottom] = box;
  const shorterSide = Math.min(right - left, bottom - top);
  let fault;
  if (left < 0 || top < 0) fault = "starts before the image";
  else if (right > size[0] || bottom > size[1]) fault = "ends beyond the image";
  else if (shorterSide < 0 || (shorterSide === 0 && !mayBeEmpty)) fault = "holds no pixels";
  else return;
  throw new ValueError(
    `the box ${show(box)} ${fault}; give [left, upper, right, lower] within ${show(size)}`,
  );
}
