// What a time step reports of its iterates.
import { piecewiseConstant, valueAt, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { Iterate } from '../frame';
import { locate } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import type { Point } from '../scenario';
import type { TimeAssessment } from './problem';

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
  const places = probes.map(([x, y]) => locate(mesh, x, y));
  const { numbers: last, terms } = snapshots.at(-1)!;
  return {
    ...last,
    terms,
    iterations: last.iteration,
    iterates: snapshots.map(({ numbers, solution }) => ({
      ...numbers,
      probes: places.map((place) => place && valueAt(solution, place.triangle, place.xi, place.eta)),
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
