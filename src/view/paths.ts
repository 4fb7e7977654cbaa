import type { Box } from '../core/mesh/generate/plane';
import type { Point } from '../core/scenario';
import { toScreen, type View } from './camera';
import { clipPolygon, clipSegment } from './clip';

/** Browsers draw paths in single precision, so they are cut off a little outside the window. */
const surround = ({ width, height }: View): Box => [-20, -20, width + 20, height + 20];

const format = ([x, y]: Point): string => `${Math.round(x * 100) / 100} ${Math.round(y * 100) / 100}`;

/** SVG path data, in screen coordinates, of a closed polygon of the domain. */
export function polygonPath(view: View, polygon: readonly Point[]): string {
  const points = clipPolygon(
    polygon.map((point) => toScreen(view, point)),
    surround(view),
  );
  return points.length > 0 ? `M${points.map(format).join('L')}Z` : '';
}

/** The same of segments. Those that follow on are joined, so that dashes run evenly along them. */
export function segmentsPath(view: View, segments: readonly (readonly [Point, Point])[]): string {
  let path = '';
  let pen = '';
  for (const [from, to] of segments) {
    const seen = clipSegment(toScreen(view, from), toScreen(view, to), surround(view));
    if (!seen) continue;
    const [start, end] = seen.map(format);
    path += start === pen ? `L${end}` : `M${start}L${end}`;
    pen = end;
  }
  return path;
}

/** The same of dots, for a stroke with round caps. */
export const dotsPath = (view: View, points: readonly Point[]): string =>
  segmentsPath(
    view,
    points.map((point) => [point, point]),
  );
