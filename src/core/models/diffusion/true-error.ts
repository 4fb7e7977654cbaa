import { dimension } from '../../fem/dubiner';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { AffineMap } from '../../mesh/affine-map';
import type { Mesh } from '../../mesh/mesh';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import type { ExactSolution } from './equation';

/** ‖K^½(∇u − g)‖ on each triangle, by rules that are graded towards the singular points of ∇u. */
export function trueErrors(mesh: Mesh, exact: ExactSolution, gradient: PiecewisePolynomial): Float64Array {
  const errors = new Float64Array(mesh.nTriangles);
  const rule = new TriangleQuadrature(mesh, gradient.degree + 1);
  const map = new AffineMap(mesh);
  const n = dimension(gradient.degree);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const [ux, uy, xx, xy, yy] = rule.on(triangle, exact.gradient[mesh.regions[triangle]]).values;
    let mean = 0;
    for (let i = 0; i < rule.n; i++) {
      const dx = ux[i] - rule.combine(gradient.coefficients, 2 * n * triangle, n, i);
      const dy = uy[i] - rule.combine(gradient.coefficients, 2 * n * triangle + n, n, i);
      mean += rule.weights[i] * (xx[i] * dx * dx + 2 * xy[i] * dx * dy + yy[i] * dy * dy);
    }
    errors[triangle] = Math.sqrt((mean * map.moveTo(triangle).det) / 2);
  }
  return errors;
}
