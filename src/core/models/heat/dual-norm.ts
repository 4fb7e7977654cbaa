// The dual norms of the heat equation. Without a Dirichlet side, its test functions have zero mean.
import { Conductivity } from '../../data/conductivity';
import { dirichletSides } from '../../data/dirichlet';
import { Doubts, project, type Projection } from '../../data/projection';
import { oscillationTerm } from '../../estimators/data-terms';
import type { DualNorm } from '../../estimators/dual-norm';
import { addConstant, areaOf, integral, rootOfSquares } from '../../fem/calculus';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { transfer } from '../../fem/transfer';
import { overlay } from '../../mesh/forest';
import type { Interval } from '../../time/problem';
import type { DiscreteData } from '../diffusion/discrete-data';
import type { Evolution } from './evolution';
import type { Level } from './level';

/** What the test functions see of a function. */
function sourceOf(
  { mesh, conditions }: Pick<DiscreteData, 'mesh' | 'conditions'>,
  given: PiecewisePolynomial,
): Projection {
  const source = blend([1, given]);
  if (dirichletSides(mesh, conditions).length === 0)
    addConstant(source, -integral(mesh, source) / areaOf(mesh));
  return { ...source, remainders2: null, doubts: new Doubts() };
}

/** For a source that moves, this is several times less than Friedrichs's constant times its norm. */
export function dualNormFromAbove(data: DiscreteData, given: PiecewisePolynomial, dual: DualNorm): number {
  const source = sourceOf(data, given);
  const { norms, flux } = dual.above(data, { source, inflows: new Map() }, 1);
  const details = oscillationTerm(data.mesh, data.conductivity, source, flux);
  return rootOfSquares(norms.map((norm, k) => norm + details[k]));
}

/** Of ∂(u − u_h)/∂t over one step, from below. */
export function dualError(
  evolution: Evolution,
  before: Level,
  after: Level,
  interval: Interval,
  dual: DualNorm,
): number {
  const { conditions, conductivity: formulas } = evolution.equation;
  const rate = evolution.exactRate!;
  const mesh = overlay(after.mesh, before.mesh);
  const medium = { mesh, conditions, conductivity: new Conductivity(mesh, formulas, dual.degree) };
  const [start, end] = [before, after].map((level) => transfer(level.u, level.mesh, mesh));
  let mean2 = 0;
  for (const { time, weight } of evolution.errorRule(mesh, interval)) {
    rate.time = time;
    const exact = project(
      mesh,
      formulas.map(() => rate),
      dual.degree,
    );
    const misfit = blend([1, exact], [1 / interval.length, start], [-1 / interval.length, end]);
    mean2 +=
      weight *
      rootOfSquares(dual.below(medium, { source: sourceOf(medium, misfit), inflows: new Map() })) ** 2;
  }
  return Math.sqrt(interval.length * mean2);
}
