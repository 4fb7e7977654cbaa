// Where c = g is held, c̃ misses g between the vertices and between the steps. A lifting z mends that, and has a residual.
import { greatestOf } from '../../../arrays';
import { requireContinuity } from '../../../data/continuity';
import { dimension } from '../../../fem/dubiner';
import { constant } from '../../../formula/algebra';
import { Formula } from '../../../formula/formula';
import type { ForestMesh } from '../../../mesh/forest';
import { triangleOf } from '../../../mesh/mesh';
import { DirichletLifting, type LiftingNorms } from '../../../time/dirichlet-lifting';
import { dataOver } from '../../../time/step-data';
import { setTime } from '../../../time/time-rule';
import { formulasOf, type Groundwater } from '../equation';
import { AT_START } from '../simulation';
import { IDENTITY } from './fluxes';
import type { Slab } from './slab';

export interface HeldCharges {
  /** Totals in the terms of `Charges`: of all of z, and of the part that a shorter step reduces. */
  whole: { a: number; b: number };
  inTime: { a: number; b: number };
  /** ‖S^½∇z‖, in all and by triangle of the overlay. */
  energy: number;
  slopes: Float64Array;
  /** ‖R^½z‖ at the step's start or at its end. */
  stored(end: 0 | 1): number;
  caveats: string[];
}

/** No polynomial of degree p exceeds its root mean square by more than its dimension. */
function greatestSpeed({ velocity: { degree, coefficients } }: Slab, triangle: number): number {
  const n = dimension(degree);
  const at = 2 * n * triangle;
  let rest2 = 0;
  for (let j = 1; j < n; j++) rest2 += coefficients[at + j] ** 2 + coefficients[at + n + j] ** 2;
  return Math.hypot(coefficients[at], coefficients[at + n]) + n * Math.sqrt(rest2);
}

export class HeldEdges {
  private readonly lifting: DirichletLifting;

  constructor({ soluteConditions: conditions, grounds }: Groundwater, first: ForestMesh, end: number) {
    for (const share of [0, 0.137, 0.582, 1]) {
      setTime(formulasOf(conditions), share * end);
      requireContinuity(first, conditions);
    }
    const source = grounds.map(() => new Formula([constant(0)], 'model'));
    const laplace = {
      conductivity: grounds.map(() => IDENTITY),
      source,
      conditions,
      exact: null,
      hasLowerOrder: false,
      terms: [],
    };
    this.lifting = new DirichletLifting(dataOver(laplace, first, AT_START, 1).data);
  }

  over(slab: Slab): HeldCharges {
    const {
      mesh,
      s,
      interval,
      holding: [r0, r1],
      losses,
      decays,
      leastHolding,
      leastDispersion,
    } = slab;
    const z = this.lifting.over(mesh, s[0], s[1], interval);
    const spread = Math.sqrt(greatestOf(slab.greatestDispersion));
    const held = Math.sqrt(Math.max(greatestOf(r0), greatestOf(r1)));
    const carrying = greatestOf(leastDispersion.map((least, k) => greatestSpeed(slab, k) / Math.sqrt(least)));
    const reacting = greatestOf(
      losses.map((loss, k) => {
        const rate =
          Math.abs(r1[k] - r0[k]) / interval.length + decays[triangleOf(k)] * Math.max(r0[k], r1[k]) + loss;
        return rate / Math.sqrt(leastHolding[triangleOf(k)]);
      }),
    );
    const charged = ({ slope, value, rate }: LiftingNorms): HeldCharges['whole'] => ({
      a: spread * slope + carrying * value,
      b: reacting * value + held * rate,
    });
    return {
      whole: charged(z),
      inTime: charged(z.inTime),
      energy: spread * z.slope,
      slopes: z.slopes.map((slope) => spread * slope),
      stored: (end) => {
        const time = end === 0 ? interval.from : interval.to;
        return held * this.lifting.over(mesh, s[end], s[end], { from: time, to: time, length: 0 }).value;
      },
      caveats: z.caveats,
    };
  }
}
