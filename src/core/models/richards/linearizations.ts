// Each iteration puts S° + Lδ for the saturation and κ°(∇p + g) + ξδ for F, where δ is its change of the pressure.
import type { SchemeSettings } from '../../scenario';
import type { SoilLaw } from '../../soil/laws';
import type { RichardsEquation } from './equation';
import type { Points, Vectors } from './points';
import type { Wetness } from './wetness';

const HALVINGS = 14;

const greatestCapacity = (law: SoilLaw): number => law.atSuction(law.steepest).capacity;

/** The slope of the steepest chord of S from a pressure. It touches S beyond the inflection, or ends at the kink. */
export function steepestChord(law: SoilLaw, pressure: number): number {
  const { deficit } = law.at(pressure);
  const [own, turn] = [law.alpha * (law.entry - pressure), law.steepest];
  if (Math.abs(own - turn) < 1e-6) return greatestCapacity(law);
  if (turn === 0 && own > 0) return (law.alpha * deficit) / own;
  let chord = 0;
  for (let count = 0, share = 1 / 2, step = 1 / 4; count < HALVINGS; count++, step /= 2) {
    const suction = own > turn ? turn * (1 - share) : turn + share / (1 - share);
    chord = (law.alpha * (law.atSuction(suction).deficit - deficit)) / (suction - own);
    share += law.capacity > chord ? step : -step;
  }
  return chord;
}

/** L, in which the uptake has its share, and ξ. */
export function linearizationAt(
  { linearization, damping }: SchemeSettings,
  { laws, uptake, gravity }: RichardsEquation,
  { regions }: Points,
  { pressure, gradient, capacity, permeabilitySlope }: Wetness,
  length: number,
): { L: Float64Array; xi: Vectors | null } {
  const L = new Float64Array(pressure.length);
  if (linearization === 'picard') return { L, xi: null };
  const greatest = laws.map(greatestCapacity);
  // In units of α, which is the scale of S′. More than that would only slow the iteration.
  const extra = linearization === 'modified-l' ? Math.min(1, Number(damping) * length) : 0;
  for (let i = 0; i < L.length; i++) {
    let slope = capacity[i];
    if (linearization === 'l') slope = greatest[regions[i]];
    if (linearization === 'jaeger-kacur') slope = steepestChord(laws[regions[i]], pressure[i]);
    L[i] = slope * (1 + length * uptake[regions[i]]) + extra * laws[regions[i]].alpha;
  }
  if (linearization !== 'newton') return { L, xi: null };
  const [x, y] = gradient.map((slopes, d) =>
    slopes.map((slope, i) => permeabilitySlope[i] * (slope + gravity[d])),
  );
  return { L, xi: [x, y] };
}
