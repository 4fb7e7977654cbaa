import type { Assessment } from '../adapt/assessment';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { Equation, ExactSolution } from '../models/diffusion/equation';
import type { SchemeSettings } from '../scenario';
import type { Approximation } from '../schemes/scheme';

/** All that an estimator may look at. It must not use the exact solution. */
export interface Solution extends Approximation {
  equation: Equation;
  data: DiscreteData;
  settings: SchemeSettings;
  /** ∇u_h, triangle by triangle. */
  gradient: PiecewisePolynomial;
}

/** Its pictures are the reconstructions: `flux`, and `potential` where that is not u_h. */
export type Estimate = Pick<Assessment, 'standing' | 'caveats' | 'indicators' | 'terms' | 'pictures'>;

/** How to measure in the norm that an estimator declares. It is no part of the estimate. */
export interface Measure {
  /** The shares of the triangles in the norm of u − u_h: their squares add up to its square. */
  errors(solution: Solution, exact: ExactSolution): Float64Array;
  /** The norm of u_h. */
  size(solution: Solution): number;
}

/** One is loaded for each run, and sees that run's meshes in order. */
export interface Estimator {
  (solution: Solution): Estimate;
  /** Present if and only if its declaration has a `norm`. */
  measure?: Measure;
}
