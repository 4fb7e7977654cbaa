import { energyNorms } from '../../data/energy-norm';
import { gradient } from '../../fem/calculus';
import { dimension } from '../../fem/dubiner';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../../fem/raviart-thomas';
import type { ConvectionEquation } from '../../models/convection/equation';
import { frozenData } from '../../models/convection/galerkin';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import { sourceMisfits } from '../data-terms';
import type { Variant } from './variants';
import { weigh, type Weights } from './weights';

/** η_R = m ‖f − ∇·σ − ∇·(wu_h) − ru_h‖. It meets φ − φ_T only, so the sharp variant takes its mean away. */
export function residualTerm(
  data: DiscreteData,
  equation: ConvectionEquation,
  u: PiecewisePolynomial,
  slope: PiecewisePolynomial,
  flux: RaviartThomasField,
  { areas, byDiffusion, byReaction }: Weights,
  { isAsPrinted }: Variant,
): Float64Array {
  const { source } = frozenData(data, equation, u, slope);
  const sigma = flux.coefficients;
  for (let k = 0; k < areas.length && !isAsPrinted; k++)
    source.coefficients[k * dimension(source.degree)] =
      (sigma[3 * k] + sigma[3 * k + 1] + sigma[3 * k + 2]) / areas[k];
  return sourceMisfits(data.mesh, source, flux).map(
    (norm, k) => norm * Math.min(byDiffusion[k], (isAsPrinted ? 2 : 1) * byReaction[k]),
  );
}

/**
 * For v = u_h − s_h: `potential` is |||v|||, and `nonconformity` bounds what v adds to the residual. `reaction`
 * bounds (r (p_T − u_h), φ_T).
 */
export function repairTerms(
  { mesh, conductivity }: DiscreteData,
  { transport }: ConvectionEquation,
  { u, cellValues }: Record<'u' | 'cellValues', PiecewisePolynomial>,
  s: PiecewisePolynomial,
  { areas, byDiffusion, byReaction }: Weights,
  { isAsPrinted }: Variant,
): Record<'potential' | 'nonconformity' | 'reaction', Float64Array> {
  const v = u.coefficients.map((c, j) => c - s.coefficients[j]);
  const slope = gradient(mesh, { ...u, coefficients: v });
  const diffusive = energyNorms(mesh, conductivity, slope);
  const [potential, nonconformity, reaction] = [0, 1, 2].map(() => new Float64Array(mesh.nTriangles));
  const rule = new TriangleQuadrature(mesh, u.degree);
  const [n, m] = [dimension(u.degree), dimension(slope.degree)];
  for (let k = 0; k < mesh.nTriangles; k++) {
    const { operator, rates } = transport[mesh.regions[k]];
    const [wx, wy] = rule.on(k, operator).values;
    const [mu, divergence] = rates.sample(rule.x, rule.y, rule.n);
    // Mean squares of μ^½ v, w·∇v, v∇·w, ∇·(vw) and rv; means of ∇·(vw) and r (p_T − u_h).
    let [stored2, carried2, spread2, moved2, decayed2, moved, lumped] = [0, 0, 0, 0, 0, 0, 0];
    for (let q = 0; q < rule.n; q++) {
      const weight = rule.weights[q];
      const value = rule.combine(v, n * k, n, q);
      const carried =
        wx[q] * rule.combine(slope.coefficients, 2 * m * k, m, q) +
        wy[q] * rule.combine(slope.coefficients, 2 * m * k + m, m, q);
      const spread = divergence[q] * value;
      const r = mu[q] - divergence[q] / 2;
      stored2 += weight * Math.max(mu[q], 0) * value ** 2;
      carried2 += weight * carried ** 2;
      spread2 += weight * spread ** 2;
      moved2 += weight * (carried + spread) ** 2;
      decayed2 += weight * (r * value) ** 2;
      moved += weight * (carried + spread);
      lumped += weight * r * (cellValues.coefficients[k] - rule.combine(u.coefficients, n * k, n, q));
    }
    const root = Math.sqrt(areas[k]);
    const [smooth, whole] = [root * byDiffusion[k], root * byReaction[k]];
    potential[k] = Math.sqrt(diffusive[k] ** 2 + areas[k] * stored2);
    reaction[k] = weigh(whole, Math.abs(lumped));
    nonconformity[k] = isAsPrinted
      ? diffusive[k] +
        weigh(whole, Math.sqrt(decayed2)) +
        Math.min(
          weigh(whole, 2 * Math.sqrt(moved2)),
          smooth * Math.sqrt(carried2) + weigh(whole, 2 * Math.sqrt(spread2)),
        )
      : Math.min(smooth, whole) * Math.sqrt(Math.max(moved2 - moved ** 2, 0)) +
        weigh(whole, Math.sqrt(spread2) / 2);
  }
  return { potential, nonconformity, reaction };
}
