// The three bounds of Ern and Vohralík (2010), from the same terms. Each adds a few norms over (0, t).
import { rootOfSquares } from '../../fem/calculus';
import type { Lifting } from '../../time/dirichlet-lifting';
import type { ResidualTerms } from './residual';
import type { StepBound } from './running-bound';

/** Roots of mean squares over a step. */
export interface HeatTerms extends ResidualTerms {
  /** η_NC1 and η_NC2. The second is asked for only in the norm with the time derivative. */
  repair: Float64Array;
  repairRate(): Float64Array;
  /** The dual norm of what the data do within the step. */
  data: number;
  lifting: Lifting;
  friedrichs: number;
}

interface Theorem {
  /** The factor of the initial error, and those of the residual and of the lifting's slope and rate. */
  factors: { initial: number; residual: number; slope: number; rate: number };
  /** The components `space` and `time` on each triangle, and the norms whose totals over the steps add up to the bound. */
  split(terms: HeatTerms): { space: Float64Array; time: Float64Array; summands: number[] };
}

const plus = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, k) => value + b[k]);
const times = (factor: number, a: Float64Array): Float64Array => a.map((value) => factor * value);

/** ‖u − u_h‖_X ≤ ⟦η_R + η_DF⟧ + ⟦η_NC1⟧ + …, from the proof of their Lemma 5.1. */
const energy: Theorem = {
  factors: { initial: Math.SQRT1_2, residual: 1, slope: 2, rate: 1 },
  split: ({ whole, space, time, coarsening, repair }) => ({
    space: plus(space, repair),
    time,
    summands: [plus(whole, coarsening), repair].map(rootOfSquares),
  }),
};

const WITH_DERIVATIVE = { initial: Math.SQRT2, residual: 3, slope: 4, rate: 4 };

/** Theorem 3.2. */
const parabolic: Theorem = {
  factors: WITH_DERIVATIVE,
  split({ whole, space, time, coarsening, repair, repairRate }) {
    const rate = repairRate();
    return {
      space: plus(times(3, space), plus(repair, rate)),
      time: times(3, time),
      summands: [times(3, plus(whole, coarsening)), repair, rate].map(rootOfSquares),
    };
  },
};

/** Theorem 3.6, whose bound is the sum of its components. */
const separated: Theorem = {
  factors: WITH_DERIVATIVE,
  split(terms) {
    const rate = terms.repairRate();
    const space = terms.space.map((eta, k) =>
      Math.sqrt(3 * (9 * eta ** 2 + rate[k] ** 2 + terms.repair[k] ** 2)),
    );
    const time = times(3, terms.time);
    return { space, time, summands: [space, time, times(3, terms.coarsening)].map(rootOfSquares) };
  },
};

const theorems: Record<string, Theorem> = { energy, parabolic, 'space-time': separated };

/** By the estimator's id. */
export function heatBound(id: string, terms: HeatTerms): StepBound {
  const { factors, split } = theorems[id];
  const { space, time, summands } = split(terms);
  const { lifting, friedrichs } = terms;
  const coarsening = times(factors.residual, terms.coarsening);
  const data = factors.residual * terms.data;
  const [slope, rate] = [factors.slope * lifting.slope, factors.rate * friedrichs * lifting.rate];
  const liftingInTime =
    factors.slope * lifting.inTime.slope + factors.rate * friedrichs * lifting.inTime.rate;
  return {
    terms: { space, time, coarsening },
    others: { data, dirichlet: slope + rate },
    summands: [...summands, data, slope, rate],
    initialFactor: factors.initial,
    indicators: plus(plus(space, coarsening), times(factors.slope, lifting.slopes)),
    timeError: rootOfSquares(time) + data + liftingInTime,
  };
}
