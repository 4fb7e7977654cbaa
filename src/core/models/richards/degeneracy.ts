import { rootOfSquares } from '../../fem/calculus';
import { triangleOf } from '../../mesh/mesh';
import type { DualNorm } from '../../estimators/dual-norm';
import { dualBound } from './dual-norm';
import type { StepData } from './iteration';
import type { Moment } from './moment';
import type { Vectors } from './points';
import type { Loads } from './setting';
import { potentialGradient } from './wetness';

/** A potential below this, in units of 1/α, is the round-off of soil that is only just saturated. */
const NOISE = 1e-12;

/**
 * η_deg² = (2/D(1)) (‖K^½∇[Ψ_h]₊‖² + (‖[f − c]₊‖₋₁ + ‖K^−½(Kg − q)‖)²), on the triangles that have a saturated point.
 * The second square bounds ‖K^½∇[Ψ]₊‖² of the true solution, for any constant q if they keep off the Neumann sides.
 * So q is the mean of Kg then, and otherwise zero.
 */
export function degeneracyOf(
  { setting, points }: StepData,
  moment: Moment,
  loads: Loads,
  dual: DualNorm,
): number {
  const { equation, conductivity, mesh } = setting;
  const { laws, gravity, uptake } = equation;
  const { holders, regions } = points;
  const isFull = moment.surplus.map((surplus) => Number(laws[0].alpha * surplus > NOISE));
  if (!isFull.includes(1)) return 0;
  const inZone = points.distances(isFull).map(Math.sign);
  const zone = isFull.map((_, i) => inZone[holders[i]]);

  const [x, y] = potentialGradient(moment, gravity).map((slopes) =>
    slopes.map((slope, i) => slope * isFull[i]),
  );
  const feed = points.sample(loads.source).map((f, i) => zone[i] * Math.max(0, f - uptake[regions[i]]));
  const walls = [...loads.inflows].filter(([side]) => inZone[triangleOf(side)]);
  const fed = rootOfSquares(dualBound(dual, setting, points, feed, new Map(walls)));

  const { table } = conductivity;
  const weight = (d: number): Float64Array =>
    zone.map((inside, i) => {
      const row = conductivity.at(holders[i]) + d;
      return inside * (table[row] * gravity[0] + table[row + 1] * gravity[1]);
    });
  const [alongX, alongY] = [weight(0), weight(1)].map((values) => {
    const mean = walls.length > 0 ? 0 : points.integral(values) / points.integral(zone);
    return values.map((value, i) => value - zone[i] * mean);
  });
  const unbalanced: Vectors = points.sampleVectors(
    setting.darcy(points.project(0, alongX, alongY), true),
    mesh,
  );
  const ofTruth = fed + rootOfSquares(points.energies(unbalanced));
  return (
    Math.sqrt(2 / laws[0].powers!.saturated) * Math.hypot(rootOfSquares(points.energies([x, y])), ofTruth)
  );
}
