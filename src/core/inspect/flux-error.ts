import { dimension } from '../fem/dubiner';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { AffineMap } from '../mesh/affine-map';
import type { Triangulation } from '../mesh/mesh';
import { compileEquation } from '../models/diffusion/equation';
import { TriangleQuadrature } from '../quadrature/triangle-quadrature';
import type { Scenario } from '../scenario';

/** ‖K^−½(σ − σ_h)‖ with σ = −K∇u: the third side of Prager and Synge's triangle. It needs an exact solution. */
export function fluxError(scenario: Scenario, mesh: Triangulation, flux: PiecewisePolynomial): number {
  const { gradient } = compileEquation(scenario).exact!;
  const rule = new TriangleQuadrature(mesh, flux.degree + 1);
  const map = new AffineMap(mesh);
  const n = dimension(flux.degree);
  let error2 = 0;
  for (let triangle = 0; triangle < mesh.regions.length; triangle++) {
    const [ux, uy, xx, xy, yy] = rule.on(triangle, gradient[mesh.regions[triangle]]).values;
    const area = map.moveTo(triangle).det / 2;
    for (let i = 0; i < rule.n; i++) {
      const dx = xx[i] * ux[i] + xy[i] * uy[i] + rule.combine(flux.coefficients, 2 * n * triangle, n, i);
      const dy = xy[i] * ux[i] + yy[i] * uy[i] + rule.combine(flux.coefficients, 2 * n * triangle + n, n, i);
      const form = yy[i] * dx * dx - 2 * xy[i] * dx * dy + xx[i] * dy * dy;
      error2 += (area * rule.weights[i] * form) / (xx[i] * yy[i] - xy[i] * xy[i]);
    }
  }
  return Math.sqrt(error2);
}
