// From the terms of one iterate to its bound over (0, time), and to what the time loop steers by.
import { sumOf } from '../../arrays';
import { energyNorms } from '../../data/energy-norm';
import { gradient, rootOfSquares } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { asPolynomial } from '../../fem/space';
import { dot } from '../../fem/table';
import { standingOf } from '../../frame';
import { mapValues } from '../../map-values';
import type { ForestMesh } from '../../mesh/forest';
import type { Estimated, Snapshot } from '../../time/iterate-record';
import type { Interval, Trial } from '../../time/problem';
import type { Equation } from './equation';
import { boundOf, type Split } from './estimates';
import type { NewtonStep, StepSystem } from './newton';

export interface State {
  mesh: ForestMesh;
  u: Float64Array;
  solution: PiecewisePolynomial;
  /** Over (0, time). These norms are L¹, so steps add up as they are. */
  sums: Record<'flux' | 'initial' | 'oscillation' | 'peak' | 'coarsening' | 'size', number>;
}

export type Iterate = Estimated<NewtonStep, Split>;

/** The time loop adds squares. Those of √(η_K Σ η_K) add up to (Σ η_K)², each in proportion to its η_K. */
export function asSquares(terms: Float64Array): Float64Array {
  const sum = sumOf(terms);
  return terms.map((term) => Math.sqrt(term) * Math.sqrt(sum));
}

interface StepAtHand {
  equation: Equation;
  /** Of the whole run. */
  end: number;
  past: State['sums'];
  system: StepSystem & { moved: number };
  interval: Interval;
}

export function judge(
  { equation, end, past, system, interval }: StepAtHand,
  iterate: Iterate,
  iteration: number,
  caveats: string[],
): Omit<Trial<State>, 'accept'> & { snapshot: Snapshot } {
  const { space, length, moved } = system;
  const { mesh, masses, gaussPoints } = space;
  const { u } = iterate;
  const split = iterate.estimates();
  const bound = boundOf(equation, system, interval, iterate, split);
  const size =
    sumOf(gaussPoints.addLengths(new Float64Array(mesh.nTriangles), length, split.sigma)) +
    (length / end) * dot(masses, u.map(Math.abs));
  const { discretization, linearization } = split;
  const { flux, oscillation, time } = bound;
  const terms = { flux, oscillation, discretization, linearization, time };
  const parts = mapValues(terms, (term) => sumOf(term));
  const sums = {
    flux: past.flux + parts.flux,
    initial: past.initial,
    oscillation: past.oscillation + parts.oscillation,
    peak: Math.max(past.peak, bound.peak),
    coarsening: past.coarsening + moved,
    size: past.size + size,
  };
  const components = {
    flux: sums.flux,
    initial: sums.initial,
    oscillation: sums.oscillation + sums.peak,
    coarsening: sums.coarsening,
  };
  const solution = asPolynomial(space, u);
  const indicators = asSquares(bound.space.map((term, triangle) => term + oscillation[triangle]));
  const numbers: Snapshot['numbers'] = {
    iteration,
    estimate: sumOf(Object.values(components)),
    standing: standingOf(caveats),
    caveats,
    components,
    parts: { discretization: parts.discretization, linearization: parts.linearization, time: parts.time },
    energy: rootOfSquares(energyNorms(mesh, space.conductivity, gradient(mesh, solution))) ** 2,
    solutionNorm: sums.size,
  };
  const shown = mapValues(terms, asSquares);
  return {
    state: { mesh, u, solution, sums },
    solution,
    indicators,
    size,
    timeError: parts.time,
    snapshot: { numbers, solution, indicators, terms: shown },
  };
}
