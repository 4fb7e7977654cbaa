import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../fem/raviart-thomas';
import type { Mesh } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { Equation } from '../models/diffusion/equation';
import type { SchemeSettings } from '../scenario';

/**
 * `lagrange.ts` is the smallest. The data come with rules that are exact for polynomials of the declared degree.
 * `lagrange` and `dg` also take an `HpMesh`, whose degrees then replace that of the settings.
 */
export interface Scheme {
  countDofs(mesh: Mesh, settings: SchemeSettings): number;
  /** Without a Dirichlet side, the solution may be off by any constant. */
  solve(data: DiscreteData, settings: SchemeSettings, equation: Equation): Approximation;
}

/** What a scheme computes. */
export interface Approximation {
  /** u_h, postprocessed if need be. Its gradient, triangle by triangle, is what the error is about. */
  u: PiecewisePolynomial;
  isContinuous: boolean;
  /** What the scheme itself solves for, where that is not u_h. It is drawn as the solution. */
  cellValues?: PiecewisePolynomial;
  /** The scheme's own flux, where it has one that is continuous and balances each triangle. */
  flux?: RaviartThomasField;
  /** Of cell-centred volumes with convection: the RT₀ field whose side totals are those of wu. */
  convectiveFlux?: RaviartThomasField;
  /** A flux whose residual vanishes for the hat functions, where −K∇u_h is not one. */
  discreteFlux?: PiecewisePolynomial;
  /** The borders of the control volumes, as segments. */
  controlVolumes?(): Float64Array;
}
