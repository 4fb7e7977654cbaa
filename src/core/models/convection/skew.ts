import { normalProducts, productsOf } from '../../data/products';
import type { Projection } from '../../data/projection';
import type { Residual } from '../../data/residual';
import { sumOnSides } from '../../data/sums';
import { dimension } from '../../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { DiscreteData } from '../diffusion/discrete-data';
import type { ConvectionEquation } from './equation';
import { sidesOfKind } from './galerkin';

export interface Skew extends Residual {
  source: Projection;
  /** The mean square of what `flux` misses of wv, on each triangle. */
  remainders2: Float64Array;
}

/**
 * φ ↦ −B_A(v, φ) = (wv, ∇φ) + ½(v ∇·w, φ) − ⟨w·n v, φ⟩ on the `neumann` sides. B_A is what the equation's form has
 * beside the inner product of the energy, and v may jump. With `ofError`, v stands for v − u.
 */
export function skewOf(
  { mesh, conditions }: DiscreteData,
  { transport }: ConvectionEquation,
  v: PiecewisePolynomial,
  degree: number,
  ofError = false,
): Skew {
  const formulas = transport.map(({ skew, skewWithExact }) => (ofError ? skewWithExact! : skew));
  const [alongX, alongY, source] = productsOf(mesh, formulas, 3, v, degree, ofError);
  const flux = zeroField(mesh.nTriangles, degree, 2);
  const n = dimension(degree);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    for (let j = 0; j < n; j++) {
      flux.coefficients[2 * triangle * n + j] = alongX.coefficients[triangle * n + j];
      flux.coefficients[(2 * triangle + 1) * n + j] = alongY.coefficients[triangle * n + j];
    }
  }
  const outlets = sidesOfKind(mesh, conditions, 'neumann');
  return {
    flux,
    remainders2: alongX.remainders2!.map((rest2, k) => rest2 + alongY.remainders2![k]),
    source,
    inflows: sumOnSides(new Map(), -1, normalProducts(mesh, outlets, formulas, v, degree, ofError)),
  };
}
