import { dimension } from '../fem/dubiner';
import { LocalBasis } from '../fem/local-basis';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { fluxDimension, fluxTable } from '../fem/raviart-thomas';
import { range } from '../fem/table';
import { DenseCholesky } from '../linalg/dense-cholesky';
import { once } from '../memo';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { MixedSolution } from './hybridization';

/** Dubiner's functions but the constant. */
const zeroMeanBasis = once((degree: number): LocalBasis => {
  const n = dimension(degree);
  return new LocalBasis(
    degree,
    range(n - 1).map((j) => new Float64Array(n).fill(1, j + 1, j + 2)),
  );
});

/**
 * On each triangle, the u_h of degree l + 1 that minimizes ‖K^−½(K∇u_h + σ)‖ and has the mean of the cell values.
 * For l = 0 it has degree 2, which gives −K∇u_h = σ exactly where K is constant, even as a tensor.
 */
export function postprocess(
  { mesh, conductivity }: DiscreteData,
  { flux, cellValues }: MixedSolution,
): PiecewisePolynomial {
  const degree = Math.max(2, flux.degree + 1);
  const basis = zeroMeanBasis(degree);
  const u = zeroField(mesh.nTriangles, degree);
  const toReference = fluxTable(flux.degree, degree - 1);
  const reference = new Float64Array(toReference.nRows);
  const system = new DenseCholesky(basis.size);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    conductivity.stiffness(triangle, basis, system.matrix);
    system.factorize();
    // (σ, ∇v) is half the mean of σ̂·∇̂v.
    toReference.addTo(reference.fill(0), 0, flux.coefficients, triangle * fluxDimension(flux.degree));
    basis.gradientMoments.addTo(system.vector.fill(0), 0, reference, 0, -1 / 2);
    system.solve();
    const at = triangle * dimension(degree);
    u.coefficients[at] = cellValues.coefficients[triangle * dimension(cellValues.degree)];
    u.coefficients.set(system.vector, at + 1);
  }
  return u;
}
