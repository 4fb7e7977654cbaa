import { gauss } from '../quadrature/gauss';
import type { SoilLaw } from './laws';

/** The table has so many suctions in each octave, from 2^−OCTAVES to 2^OCTAVES. */
const [PER_OCTAVE, OCTAVES] = [32, 32];
const LAST = 2 * PER_OCTAVE * OCTAVES;

/**
 * Kirchhoff's potential Ψ(p) = ∫ κ(S(q)) dq from the entry pressure to p, so that ∇Ψ = κ∇p. It is negative in
 * unsaturated soil, where it is a cubic spline with exact slopes. Its methods move the law.
 */
export class Kirchhoff {
  private readonly law: SoilLaw;
  private readonly suctions = new Float64Array(LAST + 1).map((_, j) => 2 ** (j / PER_OCTAVE - OCTAVES));
  /** ∫ κ du from 0, and κ. */
  private readonly integrals = new Float64Array(LAST + 1);
  private readonly slopes: Float64Array;

  constructor(law: SoilLaw) {
    this.law = law;
    this.slopes = this.suctions.map((suction) => law.atSuction(suction).permeability || 0);
    const { points, weights } = gauss(3);
    let [from, integral] = [0, 0];
    this.suctions.forEach((to, j) => {
      for (let i = 0; i < points.length; i++)
        integral +=
          (to - from) * weights[i] * (law.atSuction(from + points[i] * (to - from)).permeability || 0);
      this.integrals[j] = integral;
      from = to;
    });
  }

  at(pressure: number): number {
    const { entry, alpha } = this.law;
    return pressure < entry ? this.atSuction(alpha * (entry - pressure)) : pressure - entry;
  }

  atSuction(suction: number): number {
    const { suctions, integrals, slopes, law } = this;
    const j = Math.floor(PER_OCTAVE * (Math.log2(suction) + OCTAVES));
    if (j < 0) return (-integrals[0] * suction) / (suctions[0] * law.alpha);
    if (j >= LAST) return -(integrals[LAST] + slopes[LAST] * (suction - suctions[LAST])) / law.alpha;
    const width = suctions[j + 1] - suctions[j];
    const r = (suction - suctions[j]) / width;
    const rise = integrals[j + 1] - integrals[j];
    const bulge = (1 - r) * (width * slopes[j] - rise) - r * (width * slopes[j + 1] - rise);
    return -(integrals[j] + r * (rise + (1 - r) * bulge)) / law.alpha;
  }

  /** The suction at a negative potential that the law can reach. Newton's method climbs to it, since κ falls. */
  suctionAt(potential: number): number {
    const { law } = this;
    let suction = -law.alpha * potential;
    for (let count = 0; count < 100; count++) {
      const step = (law.alpha * (this.atSuction(suction) - potential)) / law.atSuction(suction).permeability;
      if (!(step > 1e-12 * suction && step < Infinity)) break;
      suction += step;
    }
    return suction;
  }
}
