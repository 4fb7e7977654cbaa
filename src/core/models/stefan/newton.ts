// The two inner loops of a step: Newton's method on M U + τ S β_ε(U) = τF + G, and the halving of ε round it.
import { isOutweighed } from '../../adapt/stopping';
import { constrain } from '../../fem/assemble';
import { rootOfSquares } from '../../fem/calculus';
import type { SolverMemory } from '../../linalg/solver-memory';
import { multiply } from '../../linalg/sparse';
import type { NonlinearSettings } from '../../scenario';
import { solveGeneral } from '../../schemes/solve';
import { linearize, singularJacobian } from '../../time/linearization';
import { cellLoads } from './balance';
import type { StefanOptions } from './declaration';
import { NewtonIterate } from './iterate';
import { Law } from './law';
import type { Slab } from './slab';

/** ε is not halved below this. */
const LEAST_EPSILON = 1e-8;

/** Full steps only: a damped one would not balance the cells. */
function* newton(slab: Slab, law: Law, guess: Float64Array, memory: SolverMemory): Generator<NewtonIterate> {
  const { volumes, pieces, supply, prescribed } = slab;
  const { mass, stiffness, space, held } = volumes;
  const { length } = slab.interval;
  const loads = cellLoads(volumes, pieces, supply);
  let values = guess.slice();
  for (const [vertex, temperature] of prescribed) values[vertex] = law.enthalpy(temperature);
  for (;;) {
    const temperatures = law.temperatures(values);
    const slopes = values.map((u) => law.slope(u));
    const [stored, leaving] = [multiply(mass, values), multiply(stiffness, temperatures)];
    const residual = loads.map((load, cell) => length * (load - leaving[cell]) - stored[cell]);
    const jacobian = { ...mass, values: mass.values.slice() };
    for (let k = 0; k < mass.columns.length; k++)
      jacobian.values[k] += length * stiffness.values[k] * slopes[mass.columns[k]];
    constrain(jacobian, residual, held);
    const update = solveGeneral(jacobian, residual, space.points, singularJacobian, memory);
    values = values.map((u, vertex) => u + update[vertex]);
    const linearized = temperatures.map((theta, vertex) => theta + slopes[vertex] * update[vertex]);
    yield new NewtonIterate(slab, law, values, linearized);
  }
}

function isOutweighedEverywhere({ estimates: { terms } }: NewtonIterate, share: number): boolean {
  const others = terms.space.map((space, k) => space + terms.time[k] + terms.regularization[k]);
  return isOutweighed(terms.linearization, others, share, 'local');
}

export interface Numbered {
  iteration: number;
  iterate: NewtonIterate;
}

/** The iterates of all values of ε, numbered through. Each ε starts from the last iterate of the one before. */
export function solveSlab(
  slab: Slab,
  firstEpsilon: number,
  nonlinear: NonlinearSettings,
  options: StefanOptions,
  memory: SolverMemory,
): Numbered[] {
  const rule =
    options.reach === 'local'
      ? (iterate: NewtonIterate): boolean => isOutweighedEverywhere(iterate, nonlinear.share)
      : undefined;
  const all: Numbered[] = [];
  for (let epsilon = firstEpsilon; ; epsilon /= 2) {
    const law = new Law(options.latent, epsilon);
    const last = all.at(-1);
    const source = newton(slab, law, last?.iterate.values ?? slab.pieces.oldAtVertices, memory);
    for (const { iteration, iterate } of linearize(source, nonlinear, 'Newton’s method', rule))
      all.push({ iteration: iteration + (last?.iteration ?? 0), iterate });
    if (options.regularization === 'fixed' || epsilon / 2 < LEAST_EPSILON) return all;
    const { terms } = all.at(-1)!.iterate.estimates;
    const allowed = options.regularizationShare * (rootOfSquares(terms.space) + rootOfSquares(terms.time));
    if (rootOfSquares(terms.regularization) <= Math.max(allowed, nonlinear.tolerance)) return all;
  }
}
