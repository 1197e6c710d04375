/**
 * Moves the points between anchors, going round each contour that has any. `placer` is given two successive
 * anchors, which are the same if there is only one, and returns the new value of each point between them.
 */
export function fillBetweenAnchors(
  values: Record<number, number>,
  contourEnds: readonly number[],
  isAnchor: (point: number) => boolean,
  placer: (from: number, to: number) => (point: number) => number,
): void {
  contourEnds.forEach((last, contour) => {
    const first = (contourEnds[contour - 1] ?? -1) + 1;
    const following = (point: number): number => (point === last ? first : point + 1);
    const anchors: number[] = [];
    for (let point = first; point <= last; point++) if (isAnchor(point)) anchors.push(point);
    anchors.forEach((from, i) => {
      const to = anchors[(i + 1) % anchors.length];
      const place = placer(from, to);
      for (let point = following(from); point !== to; point = following(point)) values[point] = place(point);
    });
  });
}
