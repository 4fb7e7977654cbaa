import { greatestOf } from '../arrays';
import { rootOfSquares } from '../fem/calculus';
import { isHp, refusalOfHp } from '../hp/obstacle';
import { AffineMap } from '../mesh/affine-map';
import { locate } from '../mesh/locate';
import { NONE, type Triangulation } from '../mesh/mesh';
import type { AdaptSettings } from '../scenario';

/** Indicators this close count as equal, so that round-off does not pick among symmetric triangles. */
const TIE = 1e-6;

export interface Marked {
  triangles: Int32Array;
  /** Their share of η². */
  share: number;
}

/** The triangles to refine after this step, which is counted from 0. The tolerance refers to `solutionNorm`. */
export function mark(
  mesh: Triangulation,
  indicators: Float64Array,
  settings: AdaptSettings,
  step: number,
  solutionNorm = 0,
): Marked {
  if (isHp(settings)) throw refusalOfHp(null);
  const chosen: number[] = [];
  if (settings.marking === 'manual') {
    const found = new Set(settings.marks[step].map(([x, y]) => locate(mesh, x, y)?.triangle ?? NONE));
    for (const triangle of found) if (triangle !== NONE) chosen.push(triangle);
  } else {
    const least = (1 - TIE) * threshold(indicators, settings, settings.tolerance * solutionNorm);
    for (let triangle = 0; triangle < indicators.length; triangle++)
      if (indicators[triangle] >= least) chosen.push(triangle);
  }
  const map = new AffineMap(mesh);
  const triangles = chosen.filter((triangle) => canBeHalved(map.moveTo(triangle)));
  return { triangles: Int32Array.from(triangles), share: shareOf(indicators, triangles) };
}

/** The share of η² that some triangles carry. */
export function shareOf(indicators: Float64Array, triangles: number[]): number {
  const total2 = indicators.reduce((sum, eta) => sum + eta * eta, 0);
  const marked2 = triangles.reduce((sum, triangle) => sum + indicators[triangle] ** 2, 0);
  return total2 > 0 ? marked2 / total2 : 0;
}

/** The least indicator that is marked. */
function threshold(indicators: Float64Array, { marking, theta }: AdaptSettings, target: number): number {
  // An equal share of the target ρ, or without one of η itself. While η ≥ ρ, some triangle has that much.
  if (marking === 'equidistribution')
    return (target || rootOfSquares(indicators)) / Math.sqrt(indicators.length);
  if (marking === 'maximum') return theta * greatestOf(indicators, 0);
  if (marking !== 'doerfler' || theta === 1) return 0;
  // Dörfler: the fewest triangles that carry θ η².
  const ascending = indicators.toSorted();
  let missing = theta * ascending.reduce((sum, eta) => sum + eta * eta, 0);
  let k = ascending.length - 1;
  while (k > 0 && (missing -= ascending[k] ** 2) > 0) k--;
  return ascending[k];
}

/** Whether a thousand floating-point numbers still lie across the triangle, and its powers do not underflow. */
export function canBeHalved(map: AffineMap): boolean {
  const height = map.det / map.diameter();
  return height > 1e-50 && height > 1024 * Number.EPSILON * Math.max(Math.abs(map.x0), Math.abs(map.y0));
}
