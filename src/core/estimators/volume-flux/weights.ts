import { AffineMap } from '../../mesh/affine-map';
import type { Transport } from '../../models/convection/equation';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import { scalesOf, type ElementScales } from '../element-scales';
import type { Variant } from './variants';

/** What the energy of a test function φ on each triangle bounds. */
export interface Weights extends ElementScales {
  areas: Float64Array;
  /** ‖φ − φ_T‖ ≤ byDiffusion |||φ|||. */
  byDiffusion: Float64Array;
  /** ‖φ‖ ≤ byReaction |||φ|||. It is infinite only where r = ∇·w = 0. */
  byReaction: Float64Array;
  caveats: string[];
}

/** A weighted norm. An infinite weight does not count if there is nothing to weigh. */
export const weigh = (weight: number, norm: number): number => (norm === 0 ? 0 : weight * norm);

const UNPAID =
  'Somewhere r + ½∇·w vanishes though r does not. No local inequality bounds the reaction term there.';

/**
 * Where μ varies, its least value may be zero. The mean of φ weighted by μ is still at most ‖μ^½ φ‖/(∫μ)^½, and
 * differs from φ_T by at most ‖μ − μ_T‖ ‖φ − φ_T‖/∫μ.
 */
export function weightsOf(data: DiscreteData, transport: Transport[], { poincare }: Variant): Weights {
  const { mesh } = data;
  const scales = scalesOf(data);
  const { diameters, conductivities, reactions, box } = scales;
  const map = new AffineMap(mesh);
  const rule = new TriangleQuadrature(mesh, 1);
  const caveats = new Set<string>();
  const byDiffusion = diameters.map((h, k) => h * Math.sqrt(poincare / conductivities[k]));
  const byReaction = reactions.map((least, k) => {
    const { rates } = transport[mesh.regions[k]];
    if (rates.constants?.every((rate) => rate === 0)) return Infinity;
    if (rates.constants && least > 0) return 1 / Math.sqrt(least);
    const [reaction, divergence] = rule.on(k, rates).values;
    let [mean, variance] = [0, 0];
    for (let q = 0; q < rule.n; q++) mean += rule.weights[q] * Math.max(reaction[q], 0);
    for (let q = 0; q < rule.n; q++) variance += rule.weights[q] * (Math.max(reaction[q], 0) - mean) ** 2;
    if (mean > 0) {
      const ofMean = 1 / Math.sqrt(mean) + (byDiffusion[k] * Math.sqrt(variance)) / mean;
      return Math.min(1 / Math.sqrt(least), Math.hypot(ofMean, byDiffusion[k]));
    }
    const isNegative = rule.meanSquare(reaction) > 0;
    if (!isNegative && rule.meanSquare(divergence) === 0) return Infinity;
    // A negative μ has its caveat already. Friedrichs' inequality suggests the weight, but does not prove it.
    if (!isNegative) caveats.add(UNPAID);
    return Math.hypot(...box) / Math.sqrt(conductivities[k]);
  });
  const areas = diameters.map((_, k) => map.moveTo(k).det / 2);
  return { ...scales, areas, byDiffusion, byReaction, caveats: [...caveats] };
}
