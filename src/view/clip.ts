import type { Box } from '../core/mesh/generate/plane';
import type { Point } from '../core/scenario';

const size = ([x, y]: Point): number => Math.abs(x) + Math.abs(y);

/** Measured from the end nearer the origin: in a deep zoom the other may be 1e30 pixels away. */
function crossing(a: Point, b: Point, axis: number, limit: number): Point {
  const [near, far] = size(a) <= size(b) ? [a, b] : [b, a];
  const other = 1 - axis;
  const value = near[other] + ((limit - near[axis]) / (far[axis] - near[axis])) * (far[other] - near[other]);
  return axis === 0 ? [limit, value] : [value, limit];
}

const within = (point: Point, bounds: Box, side: number): boolean =>
  side < 2 ? point[side] >= bounds[side] : point[side - 2] <= bounds[side];

/** The part of a polygon inside a box (Sutherland and Hodgman, 1974). */
export function clipPolygon(polygon: Point[], bounds: Box): Point[] {
  let points = polygon;
  for (let side = 0; side < 4; side++) {
    const kept: Point[] = [];
    for (let i = 0; i < points.length; i++) {
      const [a, b] = [points[i], points[(i + 1) % points.length]];
      const inside = within(a, bounds, side);
      if (inside) kept.push(a);
      if (inside !== within(b, bounds, side)) kept.push(crossing(a, b, side % 2, bounds[side]));
    }
    points = kept;
  }
  return points;
}

export function clipSegment(from: Point, to: Point, bounds: Box): [Point, Point] | null {
  let [a, b] = [from, to];
  for (let side = 0; side < 4; side++) {
    const [hasA, hasB] = [within(a, bounds, side), within(b, bounds, side)];
    if (!hasA && !hasB) return null;
    if (!hasA) a = crossing(a, b, side % 2, bounds[side]);
    if (!hasB) b = crossing(a, b, side % 2, bounds[side]);
  }
  return [a, b];
}
