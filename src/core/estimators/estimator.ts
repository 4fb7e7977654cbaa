import type { Assessment } from '../adapt/assessment';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { Equation } from '../models/diffusion/equation';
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

/** One is loaded for each run, and sees that run's meshes in order. */
export type Estimator = (solution: Solution) => Estimate;
