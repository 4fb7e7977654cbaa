import type { Formula } from '../../../formula/formula';
import { gaussInTime, setTime } from '../../../time/time-rule';
import { linearThrough } from '../cells';
import { dissipation, type Slab } from './slab';

/**
 * The squares of the bound's norm, of u − c̃: ∫‖S^½∇·‖² over the step by triangle, and ½‖R^½·‖² at its end.
 * The formulas, by region, have u and its gradient.
 */
export function squaredErrors(slab: Slab, exact: Formula[]): { spread: Float64Array; stored: number } {
  const {
    points,
    interval,
    slopes: [g0, g1],
  } = slab;
  const { n, areas, rule } = points;
  const spread = new Float64Array(areas.length);
  for (const { time, share, weight } of gaussInTime(interval)) {
    setTime(exact, time);
    const [, ux, uy] = points.sample(exact);
    for (let k = 0; k < ux.length; k++) {
      const triangle = Math.floor(k / n);
      const x = ux[k] - (1 - share) * g0[2 * triangle] - share * g1[2 * triangle];
      const y = uy[k] - (1 - share) * g0[2 * triangle + 1] - share * g1[2 * triangle + 1];
      spread[triangle] +=
        interval.length * weight * areas[triangle] * rule.weights[k % n] * dissipation(slab, triangle, x, y);
    }
  }
  setTime(exact, interval.to);
  return { spread, stored: storedSquare(slab, points.sample(exact)[0]) };
}

/** ½‖R^½(u − c̃)‖² at the step's end, with u at the slab's points, or 0. */
export function storedSquare({ points, s, holding }: Slab, u?: Float64Array): number {
  const { n, areas, rule } = points;
  const [values, weights] = [s[1], linearThrough(holding[1])].map((field) => points.valuesOf(field));
  let sum = 0;
  for (let k = 0; k < values.length; k++)
    sum += areas[Math.floor(k / n)] * rule.weights[k % n] * weights[k] * ((u ? u[k] : 0) - values[k]) ** 2;
  return sum / 2;
}
