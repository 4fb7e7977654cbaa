// The iterates of a time step: their estimates, and what the step reports of them.
import { piecewiseConstant, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { probesOn } from '../fem/probes';
import type { Iterate } from '../frame';
import { once } from '../memo';
import type { Mesh } from '../mesh/mesh';
import type { Point } from '../scenario';
import type { Linearized } from './linearization';
import type { TimeAssessment } from './problem';

export type Estimated<Step, Estimates> = Step & Linearized & { estimates(): Estimates };

/** Estimates each iterate once, when first asked. `weigh` gives the two sides of the adaptive rule. */
export function* withEstimates<Step extends Pick<Linearized, 'measure'>, Estimates>(
  steps: Iterable<Step>,
  estimate: (step: Step) => Estimates,
  weigh: (estimates: Estimates) => Omit<Linearized, 'measure'>,
): Generator<Estimated<Step, Estimates>> {
  for (const step of steps) {
    const estimates = once(() => estimate(step));
    yield {
      ...step,
      estimates,
      get linearization() {
        return weigh(estimates()).linearization;
      },
      get discretization() {
        return weigh(estimates()).discretization;
      },
    };
  }
}

/** What the step would say had it stopped at an iterate. */
export interface Snapshot {
  numbers: Omit<Iterate, 'probes' | 'lowerBound' | 'error' | 'trueParts'>;
  solution: PiecewisePolynomial;
  indicators: Float64Array;
  terms: Record<string, Float64Array>;
}

/** The last snapshot is the iterate that stands. */
export function recordOfIterates(
  snapshots: Snapshot[],
  mesh: Mesh,
  probes: Point[],
): Omit<TimeAssessment, 'errors' | 'error' | 'pictures'> {
  const read = probesOn(mesh, probes);
  const { numbers: last, terms } = snapshots.at(-1)!;
  return {
    ...last,
    terms,
    iterations: last.iteration,
    iterates: snapshots.map(({ numbers, solution }) => ({
      ...numbers,
      probes: read(solution),
      lowerBound: null,
      error: null,
      trueParts: {},
    })),
    iteratePictures: () =>
      snapshots.map((each) => ({
        fields: { solution: each.solution, indicators: piecewiseConstant(each.indicators) },
        terms: each.terms,
      })),
  };
}
