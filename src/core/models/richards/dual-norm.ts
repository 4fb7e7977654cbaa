import type { NeumannData } from '../../data/neumann';
import type { DualNorm } from '../../estimators/dual-norm';
import type { Points } from './points';
import type { Setting } from './setting';

/** A bound for (w, v) + ⟨g, v⟩: the energy of a flux that carries the projection of w away, and the rest of w. */
export function dualBound(
  dual: DualNorm,
  setting: Setting,
  points: Points,
  w: Float64Array,
  inflows: NeumannData['inflows'] = new Map(),
): Float64Array {
  const source = points.project(setting.degree, w);
  const rest = setting.oscillations(points.distances(w, points.sample(source)));
  return dual.above(setting, { source, inflows }, setting.degree + 1).norms.map((norm, k) => norm + rest[k]);
}
