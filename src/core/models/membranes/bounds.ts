// The bounds of Dabaghi, Martin and Vohralík (2020), and their split. For any w with the boundary values and [w] ≥ 0,
// and any λ⁺ ≥ 0, testing with e = u − w gives ‖e(t)‖² + |||e|||² ≤ (dual norm of the residual)² + 2(λ⁺, [w]) + ‖e(0)‖².
import { sumOf } from '../../arrays';
import { rootOfSquares } from '../../fem/calculus';

/** Norms over a time step or at rest, both membranes together. */
export const TERMS = [
  /** η_F + η_R with the whole flux, the same with σ_disc, and the norm of σ_alg. */
  'flux',
  'discreteFlux',
  'algebraic',
  /** What sources and inflows do within the step, and |||z||| for the rim. */
  'data',
  'rim',
  /** C ‖λ⁻‖. */
  'pull',
  /** |||·||| and C ‖∂·/∂t‖ of s − u_h, and of s̃ − s. */
  'overlap',
  'overlapRate',
  'sag',
  'sagRate',
  /** The root of 2(λ⁺, [s̃]), of the part 2 x⁺·y⁺ that Newton's method removes, and of the rest. */
  'contact',
  'looseContact',
  'discreteContact',
] as const;
export type TermId = (typeof TERMS)[number];

/** A number as the root of a sum of squares: over the triangles, or of a single entry. */
export type Shares = Float64Array;
export type Terms = Record<TermId, Shares>;

/** Shares of the sum of some numbers: η_K² = η Σ t_K²/t. */
function plus(...terms: Shares[]): Shares {
  const sizes = terms.map(rootOfSquares);
  const total = sumOf(sizes);
  return weighted(
    terms,
    sizes.map((size) => size && total / size),
  );
}

export const inSquares = (...terms: Shares[]): Shares =>
  weighted(
    terms,
    terms.map(() => 1),
  );

function weighted(terms: Shares[], weights: number[]): Shares {
  const sums = new Float64Array(terms[0].length);
  terms.forEach((term, i) => {
    if (weights[i] !== 0) for (let k = 0; k < sums.length; k++) sums[k] += weights[i] * term[k] * term[k];
  });
  for (let k = 0; k < sums.length; k++) sums[k] = Math.sqrt(sums[k]);
  return sums;
}

export type Parts = Record<'discretization' | 'linearization' | 'algebraic', Shares>;

export const discretizationOf = (t: Terms): Shares =>
  plus(inSquares(plus(t.discreteFlux, t.data, t.sagRate, t.rim), t.discreteContact), t.sag, t.rim);

export const partsOf = (t: Terms): Parts => ({
  discretization: discretizationOf(t),
  linearization: plus(t.pull, t.overlapRate, t.looseContact, t.overlap),
  algebraic: t.algebraic,
});

/** By the estimator's id. `initial` is ‖e(0)‖, and `final` is ‖z‖ at the last time. */
export const bounds: Record<string, (t: Terms, initial: Shares, final: Shares) => Shares> = {
  'any-iterate': (t, initial) =>
    plus(
      inSquares(plus(t.flux, t.data, t.pull, t.overlapRate, t.sagRate, t.rim), t.contact, initial),
      t.overlap,
      t.sag,
      t.rim,
    ),
  parts: (t, initial) => plus(...Object.values(partsOf(t)), initial),
  converged: (t, initial, final) =>
    plus(inSquares(plus(t.flux, t.data, t.rim), t.contact, initial), t.rim, final),
};

/** What the bound at convergence takes to be zero. */
export const infeasibility = (t: Terms): number => rootOfSquares(plus(t.pull, t.overlapRate, t.overlap));
