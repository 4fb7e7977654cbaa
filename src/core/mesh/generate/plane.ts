import { orient2d } from 'robust-predicates';
import type { Point } from '../../scenario';

/** Twice the signed area, positive counter-clockwise. Its sign is exact. */
export const turn = (a: Point, b: Point, c: Point): number => -orient2d(a[0], a[1], b[0], b[1], c[0], c[1]);

export const distance = (a: Point, b: Point): number => Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);

/** A coordinate that a and b share is kept exactly. */
export const between = (a: Point, b: Point, s: number): Point => [
  a[0] + s * (b[0] - a[0]),
  a[1] + s * (b[1] - a[1]),
];

/** Where p projects onto the line ab: 0 at a, 1 at b. */
export function fractionAlong(a: Point, b: Point, p: Point): number {
  const x = b[0] - a[0];
  const y = b[1] - a[1];
  return ((p[0] - a[0]) * x + (p[1] - a[1]) * y) / (x * x + y * y);
}

export function distanceToEdge(a: Point, b: Point, p: Point): number {
  const s = fractionAlong(a, b, p);
  return s <= 0 ? distance(a, p) : s >= 1 ? distance(b, p) : Math.abs(turn(a, b, p)) / distance(a, b);
}

/** The point where ab and cd cross, inside both; exactly on either if it is parallel to an axis. */
export function crossing(a: Point, b: Point, c: Point, d: Point): Point | null {
  const [atA, atB] = [turn(c, d, a), turn(c, d, b)];
  if (Math.sign(atA) * Math.sign(atB) >= 0) return null;
  if (Math.sign(turn(a, b, c)) * Math.sign(turn(a, b, d)) >= 0) return null;
  return alignedWith(c, d, between(a, b, atA / (atA - atB)));
}

/** A point near ab, moved onto it if ab is parallel to an axis. */
export const alignedWith = (a: Point, b: Point, p: Point): Point => [
  a[0] === b[0] ? a[0] : p[0],
  a[1] === b[1] ? a[1] : p[1],
];

export function signedArea(ring: Point[]): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) twice += turn(ring[0], ring[i - 1], ring[i]);
  return twice / 2;
}

export type Box = [left: number, bottom: number, right: number, top: number];

/** Counter-clockwise, for a `Box`. */
export const rectangle = (x0: number, y0: number, x1: number, y1: number): Point[] => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

export function boxOf(points: Point[], margin = 0): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    left = Math.min(left, point[0]);
    bottom = Math.min(bottom, point[1]);
    right = Math.max(right, point[0]);
    top = Math.max(top, point[1]);
  }
  return [left - margin, bottom - margin, right + margin, top + margin];
}

export function extentOf(points: Point[]): number {
  const [left, bottom, right, top] = boxOf(points);
  return Math.max(right - left, top - bottom);
}

/** How far a few operations in floating point may have moved a point among these. */
export function roundOff(points: Point[]): number {
  let largest = 0;
  for (const point of points) largest = Math.max(largest, Math.abs(point[0]), Math.abs(point[1]));
  return 8 * Number.EPSILON * largest;
}

/** Points of a figure that are closer than this count as one. */
export const resolutionOf = (points: Point[]): number => 1e-10 * extentOf(points) + roundOff(points);

/** Lengths and angles that differ by less than this fraction are tied, so that round-off never decides. */
export const TIE = 1e-5;

export const vertexAt = (vertices: Float64Array, vertex: number): Point => [
  vertices[2 * vertex],
  vertices[2 * vertex + 1],
];
