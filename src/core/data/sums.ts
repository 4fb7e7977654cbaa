// a + factor · b, for fields and data of any degrees. What their projections miss adds by the triangle inequality.
import { dimension } from '../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { SideProjection } from './neumann';
import type { Projection } from './projection';

const joined = (a2: number, factor: number, b2: number): number =>
  (Math.sqrt(a2) + Math.abs(factor) * Math.sqrt(b2)) ** 2;

export function sumOfFields(
  a: PiecewisePolynomial,
  factor: number,
  b: PiecewisePolynomial,
): PiecewisePolynomial {
  const [nA, nB] = [dimension(a.degree), dimension(b.degree)];
  const [n, nBlocks] = [Math.max(nA, nB), a.coefficients.length / nA];
  const sum = zeroField(nBlocks / a.components, Math.max(a.degree, b.degree), a.components);
  for (let block = 0; block < nBlocks; block++) {
    for (let j = 0; j < nA; j++) sum.coefficients[block * n + j] = a.coefficients[block * nA + j];
    for (let j = 0; j < nB; j++) sum.coefficients[block * n + j] += factor * b.coefficients[block * nB + j];
  }
  return sum;
}

export const sumOfSources = (a: Projection, factor: number, b: Projection): Projection => ({
  ...sumOfFields(a, factor, b),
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
