import { energyNorms } from '../../data/energy-norm';
import { gradient } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { AffineMap } from '../../mesh/affine-map';
import type { Mesh } from '../../mesh/mesh';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import type { DiscreteData } from '../diffusion/discrete-data';
import type { ConvectionEquation } from './equation';

/** ‖μ₊^½ v‖ on each triangle. */
export function reactionNorms(
  mesh: Mesh,
  { transport }: ConvectionEquation,
  v: PiecewisePolynomial,
): Float64Array {
  const rule = new TriangleQuadrature(mesh, v.degree);
  const map = new AffineMap(mesh);
  return new Float64Array(mesh.nTriangles).map((_, triangle) => {
    const { rates } = transport[mesh.regions[triangle]];
    if (rates.constants?.[0] === 0) return 0;
    const [reaction] = rule.on(triangle, rates).values;
    let mean = 0;
    for (let q = 0; q < rule.n; q++) {
      const value = rule.combine(v.coefficients, triangle * rule.stride, rule.stride, q);
      mean += rule.weights[q] * Math.max(reaction[q], 0) * value * value;
    }
    return Math.sqrt((mean * map.moveTo(triangle).det) / 2);
  });
}

/** |||v|||_K. */
export function energiesOf(
  { mesh, conductivity }: DiscreteData,
  equation: ConvectionEquation,
  v: PiecewisePolynomial,
): Float64Array {
  const reacting = reactionNorms(mesh, equation, v);
  return energyNorms(mesh, conductivity, gradient(mesh, v)).map((norm, k) => Math.hypot(norm, reacting[k]));
}
