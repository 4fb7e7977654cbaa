// How far a discrete function, or another formula, is from a datum.
import { areasOf, normsOf, rootOfSquares } from '../fem/calculus';
import { blend, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { Formula } from '../formula/formula';
import type { Triangulation } from '../mesh/mesh';
import { project, type Projection } from './projection';

/** ‖f − v‖ on each triangle, for a v of no higher degree than the projection of f. */
export function distancesFrom(mesh: Triangulation, given: Projection, v: PiecewisePolynomial): Float64Array {
  const areas = areasOf(mesh);
  return normsOf(mesh, blend([1, given], [-1, v])).map((seen, triangle) =>
    Math.sqrt(seen ** 2 + (given.remainders2?.[triangle] ?? 0) * areas[triangle]),
  );
}

/** Whether two data, by region, differ by more than constants typed to seven digits would. */
export function differ(mesh: Triangulation, given: Formula[], wanted: Formula[]): boolean {
  const [a, b] = [given, wanted].map((formulas) => project(mesh, formulas, 2));
  return rootOfSquares(normsOf(mesh, blend([1, a], [-1, b]))) > 1e-6 * rootOfSquares(normsOf(mesh, b));
}
