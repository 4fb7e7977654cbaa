import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { gradient } from '../../fem/calculus';
import { MeshPoints } from '../../quadrature/mesh-points';
import type { Interval } from '../../time/problem';
import { gaussInTime, setTime } from '../../time/time-rule';
import type { Equation } from '../diffusion/equation';
import type { History } from './history';

/** (∫ ‖e‖² + ‖K^½∇e‖²)^½ over a step, for e = v − v_h. The bound is not about this. */
export function potentialError(
  { exact: solution, conductivity }: Equation,
  history: History,
  v: PiecewisePolynomial,
  interval: Interval,
): number {
  const { state } = solution!;
  const { common, before } = history;
  const points = new MeshPoints(common, v.degree + 3);
  const { n, areas, rule } = points;
  const [xx, xy, yy] = points.sample(conductivity);
  let error2 = 0;
  for (const { time, share, weight } of gaussInTime(interval, [0, 1], 2)) {
    setTime(state, time);
    const [exact, exactX, exactY] = points.sample(state);
    const then = blend([1 - share, before.v], [share, history.onOverlay(v)]);
    const [values, slopes] = [then, gradient(common, then)].map((field) => points.valuesOf(field));
    for (let k = 0; k < values.length; k++) {
      const dx = exactX[k] - slopes[2 * k - (k % n)];
      const dy = exactY[k] - slopes[2 * k - (k % n) + n];
      const density = (exact[k] - values[k]) ** 2 + xx[k] * dx * dx + 2 * xy[k] * dx * dy + yy[k] * dy * dy;
      error2 += weight * interval.length * areas[(k / n) | 0] * rule.weights[k % n] * density;
    }
  }
  return Math.sqrt(error2);
}
