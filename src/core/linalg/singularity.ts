import type { Solve } from './factorization';

/** Relative to its row, a pivot below this may be nothing but round-off. */
export const doubtfulPivot = 1e-6;

/** A solution that refinement changes by more than this share has hardly a correct digit. */
const largestCorrection = 0.01;
/** One this small is no accident, and settles the matter at once. */
const negligibleCorrection = 1e-5;
const refinements = 3;
const goldenRatio = (1 + Math.sqrt(5)) / 2;

/**
 * Round-off turns the zero pivot of a singular matrix into a small one, but a high contrast in the
 * coefficients gives small pivots too. Iterative refinement tells them apart: for a generic
 * right-hand side it settles only in the second case. `scales` gives the natural size of each
 * equation, and of the reciprocal of each unknown.
 */
export function isNumericallySingular(
  apply: (x: Float64Array) => Float64Array,
  solve: Solve,
  scales: Float64Array,
): boolean {
  const norm = (x: Float64Array): number =>
    x.reduce((most, v, i) => Math.max(most, Math.abs(v) * scales[i]), 0);
  const rhs = scales.map((scale, i) => scale * (0.5 + (((i + 1) ** 2 * goldenRatio) % 1)));
  const x = solve(rhs);
  for (let step = 0; step < refinements; step++) {
    const correction = solve(apply(x).map((product, i) => rhs[i] - product));
    const share = norm(correction) / norm(x);
    if (!(share < largestCorrection)) return true;
    if (share < negligibleCorrection) break;
    for (let i = 0; i < x.length; i++) x[i] += correction[i];
  }
  return false;
}
