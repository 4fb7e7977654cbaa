import { gradient } from '../fem/calculus';
import { dimension } from '../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { traceTable } from '../fem/reference';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { triangleOf } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { dirichletTraces } from './dirichlet-traces';
import { jumpsOf, sideWeight } from './edge-terms';

/** ϑ K L, where (L, q)_T = Σ_e ω ∫_e q·n ⟦u⟧ for all q of degree p: the term ϑ {K∇v·n}⟦u⟧ as a flux. */
export function liftedJumps(
  data: DiscreteData,
  jumps: Float64Array,
  degree: number,
  theta: number,
): PiecewisePolynomial {
  const { mesh, conductivity } = data;
  const n = dimension(degree);
  const lifting = zeroField(mesh.nTriangles, degree, 2);
  const map = new AffineMap(mesh);
  for (let side = 0; side < mesh.twins.length; side++) {
    const triangle = triangleOf(side);
    const { length, nx, ny } = segmentOf(mesh, side);
    // The sign is undone by `fluxOf`.
    const factor = (-2 * theta * sideWeight(data, side) * length) / map.moveTo(triangle).det;
    const table = traceTable(degree, side % 3);
    table.addTransposedTo(lifting.coefficients, 2 * n * triangle, jumps, side * (degree + 1), factor * nx);
    table.addTransposedTo(
      lifting.coefficients,
      2 * n * triangle + n,
      jumps,
      side * (degree + 1),
      factor * ny,
    );
  }
  return conductivity.fluxOf(lifting);
}

/**
 * The flux of the discrete gradient: −K∇u_h plus the mean of the lifted jumps on each triangle. A hat function does
 * not jump, so the scheme says that this flux's residual vanishes for it.
 */
export function discreteFlux(data: DiscreteData, u: PiecewisePolynomial, theta: number): PiecewisePolynomial {
  const flux = data.conductivity.fluxOf(gradient(data.mesh, u));
  const lifted = liftedJumps(data, jumpsOf(data, u, dirichletTraces(data, u.degree)), u.degree, theta);
  const [n, m] = [dimension(flux.degree), dimension(lifted.degree)];
  for (let block = 0; block < 2 * data.mesh.nTriangles; block++)
    flux.coefficients[block * n] += lifted.coefficients[block * m];
  return flux;
}
