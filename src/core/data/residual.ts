import { dimension } from '../fem/dubiner';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { toReferenceFlux } from '../fem/raviart-thomas';
import { gradientTable, traceTable } from '../fem/reference';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { triangleOf, type Mesh } from '../mesh/mesh';
import type { NeumannData } from './neumann';

/** ℓ(v) = (f, v) + ⟨g, v⟩. */
export interface Load {
  source: PiecewisePolynomial;
  /** g, on the Neumann sides. */
  inflows: NeumannData['inflows'];
}

/** R(v) = ℓ(v) + (τ, ∇v). */
export interface Residual extends Load {
  /** τ: the scheme's own flux, such as −K∇u_h. */
  flux: PiecewisePolynomial;
}

/** ℓ of each of Dubiner's functions of each triangle. */
export function loadMoments(mesh: Mesh, { source, inflows }: Load, degree: number): Float64Array {
  const [n, nSource] = [dimension(degree), dimension(source.degree)];
  const moments = new Float64Array(mesh.nTriangles * n);
  const map = new AffineMap(mesh);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const area = map.moveTo(triangle).det / 2;
    for (let j = 0; j < Math.min(n, nSource); j++)
      moments[triangle * n + j] = area * source.coefficients[triangle * nSource + j];
  }
  for (const [side, { coefficients }] of inflows) {
    const padded = new Float64Array(degree + 1);
    padded.set(coefficients.subarray(0, degree + 1));
    traceTable(degree, side % 3).addTransposedTo(
      moments,
      triangleOf(side) * n,
      padded,
      0,
      segmentOf(mesh, side).length,
    );
  }
  return moments;
}

export function residualMoments(mesh: Mesh, residual: Residual, degree: number): Float64Array {
  const moments = loadMoments(mesh, residual, degree);
  const { flux } = residual;
  const n = dimension(flux.degree);
  const table = gradientTable(degree, flux.degree);
  const map = new AffineMap(mesh);
  const reference = new Float64Array(2 * n);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    toReferenceFlux(map.moveTo(triangle), flux.coefficients, 2 * n * triangle, n, reference);
    table.addTransposedTo(moments, triangle * dimension(degree), reference, 0, 1 / 2);
  }
  return moments;
}
