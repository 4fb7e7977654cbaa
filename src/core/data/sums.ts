// a + factor · b, for data of any degrees. What their projections miss adds by the triangle inequality.
import { blend } from '../fem/piecewise-polynomial';
import type { SideProjection } from './neumann';
import type { Projection } from './projection';

const joined = (a2: number, factor: number, b2: number): number =>
  (Math.sqrt(a2) + Math.abs(factor) * Math.sqrt(b2)) ** 2;

export const sumOfSources = (a: Projection, factor: number, b: Projection): Projection => ({
  ...blend([1, a], [factor, b]),
  remainders2: b.remainders2?.map((b2, k) => joined(a.remainders2?.[k] ?? 0, factor, b2)) ?? a.remainders2,
  doubts: a.doubts,
});

/** A side that one of them lacks has zero there. */
export function sumOnSides(
  a: Map<number, SideProjection>,
  factor: number,
  b: Map<number, SideProjection>,
): Map<number, SideProjection> {
  const sum = new Map(a);
  for (const [side, added] of b) {
    const own = a.get(side);
    const coefficients = new Float64Array(Math.max(own?.coefficients.length ?? 0, added.coefficients.length));
    if (own) coefficients.set(own.coefficients);
    added.coefficients.forEach((c, k) => (coefficients[k] += factor * c));
    sum.set(side, { coefficients, remainder2: joined(own?.remainder2 ?? 0, factor, added.remainder2) });
  }
  return sum;
}
