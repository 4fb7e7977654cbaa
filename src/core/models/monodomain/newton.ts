// Backward Euler for v and w. The equation for w is linear and holds point by point, which leaves one system, for v.
import { greatestMagnitude } from '../../arrays';
import { loadMoments } from '../../data/residual';
import { addForm, assembleLoad, constrain } from '../../fem/assemble';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { asPolynomial } from '../../fem/space';
import type { SolverMemory } from '../../linalg/solver-memory';
import { multiply } from '../../linalg/sparse';
import { solveGeneral } from '../../schemes/solve';
import { singularJacobian } from '../../time/linearization';
import { Diverged, type Interval } from '../../time/problem';
import type { StepData } from '../../time/step-data';
import { cubic, cubicSlope, type Kinetics } from './equation';
import { atNodes, type Sampling } from './sampling';
import { unknownsOf, withFixedPotentials } from './start';
import type { Tissue } from './tissue';

export interface Pair {
  v: PiecewisePolynomial;
  w: PiecewisePolynomial;
}

export interface StepSystem extends StepData {
  tissue: Tissue;
  sampling: Sampling;
  interval: Interval;
  /** The last step's solution, projected on this mesh triangle by triangle. */
  before: Pair;
}

/** A pair with its current f(v, w) as the scheme takes it. */
interface Point extends Pair {
  current: PiecewisePolynomial;
  /** v and ∂f/∂v at the sampling points. */
  values: Float64Array;
  slopes: Float64Array;
}

export interface NewtonStep {
  /** Where the scheme was linearized, and the iterate. */
  point: Point;
  reached: Point;
  unknowns: Float64Array;
  /** 𝓕: the linearized current, with which the iterate solves the scheme. */
  linearized: PiecewisePolynomial;
  /** The greatest change of v or w at a node. */
  measure: number;
}

function pointAt({ tissue, sampling }: StepSystem, v: PiecewisePolynomial, w: PiecewisePolynomial): Point {
  const values = sampling.valuesOf(v);
  const [currents, slopes] = [new Float64Array(values.length), new Float64Array(values.length)];
  for (let k = 0; k < values.length; k++) {
    const kinetics = tissue.equation.kinetics[tissue.mesh.regions[(k / sampling.n) | 0]];
    currents[k] = cubic(kinetics, values[k]);
    slopes[k] = cubicSlope(kinetics, values[k]);
  }
  const current = blend([1, sampling.polynomialOf(currents)], [1, tissue.mix([({ rate }) => rate, w])]);
  return { v, w, current, values, slopes };
}

/** I − ∂v/∂t − current. */
export const netSource = (
  { data, before, interval }: StepSystem,
  v: PiecewisePolynomial,
  current: PiecewisePolynomial,
): PiecewisePolynomial =>
  blend([1 / interval.length, before.v], [-1 / interval.length, v], [-1, current], [1, data.source]);

const greatestChange = (a: PiecewisePolynomial, b: PiecewisePolynomial): number =>
  greatestMagnitude(atNodes(a.degree).valuesOf(blend([1, a], [-1, b])));

/** Endless, from the last step's solution. */
export function* newtonSteps(system: StepSystem, memory: SolverMemory): Generator<NewtonStep> {
  const { tissue, sampling, before, interval, data } = system;
  const { mesh, space, stiffness, points } = tissue;
  const { length } = interval;
  // w = kept · w_before + gained · v
  const kept = ({ decay }: Kinetics): number => 1 / (1 + decay * length);
  const gained = (kinetics: Kinetics): number => kinetics.growth * length * kept(kinetics);
  const recoveryOf = (v: PiecewisePolynomial): PiecewisePolynomial =>
    tissue.mix([kept, before.w], [gained, v]);
  /** The current, with λw brought up to date. */
  const withRecovery = ({ current, w: old }: Point, w: PiecewisePolynomial): PiecewisePolynomial =>
    blend([1, current], [1, tissue.mix([({ rate }) => rate, w], [({ rate }) => -rate, old])]);
  const shifts = tissue.equation.kinetics.map((kinetics) => 1 / length + kinetics.rate * gained(kinetics));

  let unknowns = unknownsOf(space, before.v);
  const fixed = new Map(
    [...withFixedPotentials(tissue, unknowns, interval.to).keys()].map((dof) => [dof, 0]),
  );
  for (let point = pointAt(system, asPolynomial(space, unknowns), before.w); ;) {
    const { slopes, values } = point;
    const source = netSource(system, point.v, withRecovery(point, recoveryOf(point.v)));
    const load = assembleLoad(
      space,
      loadMoments(mesh, { source, inflows: data.inflows }, space.basis.degree),
    );
    multiply(stiffness, unknowns).forEach((entry, dof) => (load[dof] -= entry));
    if (!load.every(Number.isFinite))
      throw new Diverged('Newton’s method left the range of floating-point numbers');
    const matrix = { ...stiffness, values: stiffness.values.slice() };
    addForm(matrix, space, (triangle, block) => {
      const { n, masses } = sampling;
      for (let k = 0; k < block.length; k++) block[k] = 0;
      for (let q = 0, at = 0; q < n; q++) {
        const weight = points.areas[triangle] * (shifts[mesh.regions[triangle]] + slopes[n * triangle + q]);
        for (let k = 0; k < block.length; k++) block[k] += weight * masses[at++];
      }
    });
    constrain(matrix, load, fixed);
    const update = solveGeneral(matrix, load, space.points, singularJacobian, memory);
    unknowns = unknowns.map((value, dof) => value + update[dof]);

    const v = asPolynomial(space, unknowns);
    const reached = pointAt(system, v, recoveryOf(v));
    const tangent = sampling.polynomialOf(reached.values.map((value, k) => slopes[k] * (value - values[k])));
    const linearized = blend([1, withRecovery(point, reached.w)], [1, tangent]);
    yield {
      point,
      reached,
      unknowns,
      linearized,
      measure: Math.max(greatestChange(v, point.v), greatestChange(reached.w, point.w)),
    };
    point = reached;
  }
}
