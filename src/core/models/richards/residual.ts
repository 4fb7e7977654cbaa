// The residual at a time t within a step: ⟨R, v⟩ = (f − cs − ∂s/∂t, v) + ⟨inflow, v⟩ − (KF, ∇v), and its bound η_R.
import type { Residual } from '../../data/residual';
import { rootOfSquares } from '../../fem/calculus';
import { blend } from '../../fem/piecewise-polynomial';
import type { DualNorm } from '../../estimators/dual-norm';
import { dualBound } from './dual-norm';
import type { Approximation, StepData } from './iteration';
import type { Moment } from './moment';
import type { Vectors } from './points';
import type { Loads } from './setting';
import type { Wetness } from './wetness';

/** A step, and the iterate at which it stopped. */
export interface Solved extends StepData {
  last: Approximation;
  now: Wetness;
  /** −K⁻¹σ, which F should equal. */
  balanced: Vectors;
}

/**
 * η_R without η_t, from η_F on each triangle. The linearization counts through the storage alone, since η_F
 * measures the true F against the flux.
 */
export function boundFrom(
  repair: Float64Array,
  { oscillation, storageDefect }: Approximation,
  loads: Loads,
): number {
  const local = repair.map((eta, k) => eta + oscillation[k] + loads.oscillation[k] + loads.neumann[k]);
  return rootOfSquares(local) + rootOfSquares(storageDefect);
}

/** η_t: the dual norm of how far storage, source and inflow are from the values that the scheme gave them. */
function lagOf(step: Solved, { lag, saturation }: Moment, loads: Loads, dual: DualNorm): number {
  const { setting, points, now } = step;
  const { uptake } = setting.equation;
  const isSteady = loads === step.loads;
  const w = isSteady
    ? new Float64Array(points.count)
    : points.sample(blend([1, loads.source], [-1, step.loads.source]));
  let isZero = isSteady;
  for (let i = 0; i < w.length; i++) {
    w[i] -= lag[i] + uptake[points.regions[i]] * (saturation[i] - now.saturation[i]);
    isZero &&= w[i] === 0;
  }
  if (isZero) return 0;
  const inflows: Loads['inflows'] = new Map();
  for (const [side, { coefficients }] of loads.inflows) {
    const given = step.loads.inflows.get(side)!.coefficients;
    inflows.set(side, { coefficients: coefficients.map((c, k) => c - given[k]), remainder2: 0 });
  }
  return rootOfSquares(dualBound(dual, setting, points, w, inflows));
}

export interface Instant {
  /** η_R(t). */
  bound: number;
  /** ‖K^½(F(t) − F(tₙ))‖, and η_t. */
  change: number;
  lag: number;
}

export function instantOf(step: Solved, moment: Moment, loads: Loads, dual: DualNorm): Instant {
  const { points, now, last, balanced } = step;
  const lag = lagOf(step, moment, loads, dual);
  return {
    bound: boundFrom(points.energies(moment.drive, balanced), last, loads) + lag,
    change: rootOfSquares(points.energies(moment.drive, now.drive)),
    lag,
  };
}

/** R itself, as far as test functions of this degree can tell. */
export function residualOf(
  step: Solved,
  { saturation, lag, drive }: Moment,
  loads: Loads,
  degree: number,
): Residual {
  const { setting, points, before, now, length } = step;
  const { uptake } = setting.equation;
  const loss = lag.map(
    (own, i) =>
      own + (now.saturation[i] - before.saturation[i]) / length + uptake[points.regions[i]] * saturation[i],
  );
  return {
    source: blend([1, loads.source], [-1, points.project(degree, loss)]),
    flux: setting.darcy(points.project(degree - 1, ...drive)),
    inflows: loads.inflows,
  };
}
