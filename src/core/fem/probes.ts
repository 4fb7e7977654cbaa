import { locate } from '../mesh/locate';
import type { Triangulation } from '../mesh/mesh';
import type { Point } from '../scenario';
import { valueAt, type PiecewisePolynomial } from './piecewise-polynomial';

/** Finds the points once, and reads any field of the mesh there. A point that the mesh does not cover reads null. */
export function probesOn(
  mesh: Triangulation,
  points: Point[],
): (field: PiecewisePolynomial) => (number | null)[] {
  const places = points.map(([x, y]) => locate(mesh, x, y));
  return (field) => places.map((place) => place && valueAt(field, place.triangle, place.xi, place.eta));
}
