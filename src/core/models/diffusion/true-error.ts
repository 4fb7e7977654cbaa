import { dimension } from '../../fem/dubiner';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { AffineMap } from '../../mesh/affine-map';
import type { Mesh } from '../../mesh/mesh';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import type { ExactSolution } from './equation';

/**
 * ‖K^½(∇u − g)‖ on each triangle, by rules that are graded towards the singular points of ∇u. With lower-order
 * terms and u_h, the square also has ‖μ₊^½(u − u_h)‖².
 */
export function trueErrors(
  mesh: Mesh,
  exact: ExactSolution,
  gradient: PiecewisePolynomial,
  solution?: PiecewisePolynomial,
): Float64Array {
  const errors = new Float64Array(mesh.nTriangles);
  const rule = new TriangleQuadrature(mesh, gradient.degree + 1);
  const map = new AffineMap(mesh);
  const n = dimension(gradient.degree);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const [ux, uy, xx, xy, yy, u, reaction] = rule.on(
      triangle,
      exact.gradient[mesh.regions[triangle]],
    ).values;
    let mean = 0;
    for (let i = 0; i < rule.n; i++) {
      const dx = ux[i] - rule.combine(gradient.coefficients, 2 * n * triangle, n, i);
      const dy = uy[i] - rule.combine(gradient.coefficients, 2 * n * triangle + n, n, i);
      mean += rule.weights[i] * (xx[i] * dx * dx + 2 * xy[i] * dx * dy + yy[i] * dy * dy);
      if (!reaction || !solution) continue;
      const m = dimension(solution.degree);
      const misfit = u[i] - rule.combine(solution.coefficients, m * triangle, m, i);
      mean += rule.weights[i] * Math.max(reaction[i], 0) * misfit * misfit;
    }
    errors[triangle] = Math.sqrt((mean * map.moveTo(triangle).det) / 2);
  }
  return errors;
}
