import { isOutweighed, iterateUntil, lookAhead, type Stop } from '../adapt/stopping';
import { Gmres, type GmresState } from '../linalg/gmres';
import type { Mesh } from '../mesh/mesh';
import { discretize } from '../models/diffusion/discrete-data';
import type { Equation } from '../models/diffusion/equation';
import type { Scenario, SolverSettings } from '../scenario';
import { thetaOf } from '../schemes/dg-penalty';
import { reconstructionOn, splitBound, type Reconstruction, type SplitBound } from './bound';
import { couplingsOf } from './couplings';
import { friedrichsConstant } from '../estimators/friedrichs';
import { FLUX_DROPS } from './obstacles';
import type { VaryingSpace } from './space';
import { assembleSystem, type Discretization, type System } from './system';

export interface Problem {
  scenario: Scenario;
  equation: Equation;
  /** The conforming mesh that all others come from. */
  first: Mesh;
}

type State = Reconstruction & Pick<GmresState, 'iteration' | 'relativeResidual' | 'isExact'>;

export interface BoundedIterate {
  now: State;
  ahead: State;
  bound: SplitBound;
}

export interface IterativeSolution extends Stop<BoundedIterate> {
  scheme: Discretization;
  system: System;
  /** Those that the stopping rule needs. The classical rule does not look ahead; only its bound does. */
  iterations: number;
  seconds: { solve: number; estimate: number };
}

export function discretizationOf({ scenario, equation }: Problem, space: VaryingSpace): Discretization {
  const data = discretize(equation, space.mesh, space.degree);
  return {
    space,
    data,
    couplings: couplingsOf(space, data, scenario.scheme),
    theta: thetaOf(scenario.scheme),
  };
}

/** The first guess and the iterate after each batch, up to round-off or the cap. */
function* pauses(
  gmres: Gmres,
  { stopping, tolerance, batch, maxIterations }: SolverSettings,
): Generator<GmresState> {
  let { state } = gmres;
  yield state;
  while (!state.isExact && state.iteration < maxIterations) {
    // The classical rule is met at one iteration exactly, and its batch ends there.
    const goal = stopping === 'classical' && state.relativeResidual > tolerance ? tolerance : 0;
    state = gmres.advance(Math.min(batch, maxIterations - state.iteration), goal);
    if (!Number.isFinite(state.relativeResidual)) return;
    yield state;
  }
}

/** Runs GMRES from a guess until the scenario's rule stops it. */
export function solveIteratively(
  problem: Problem,
  space: VaryingSpace,
  guess: Float64Array,
): IterativeSolution {
  const { solver, estimator } = problem.scenario;
  const start = performance.now();
  let estimating = 0;
  function timed<Result>(work: () => Result): Result {
    estimating -= performance.now();
    const result = work();
    estimating += performance.now();
    return result;
  }

  const scheme = discretizationOf(problem, space);
  const system = assembleSystem(scheme);
  const reconstruct = timed(() =>
    reconstructionOn(
      scheme,
      FLUX_DROPS[estimator.id],
      friedrichsConstant(problem.first, space.roots, scheme.data),
    ),
  );
  const reach = solver.stopping === 'local' ? 'local' : 'global';
  function isFarEnough({ bound }: BoundedIterate): boolean {
    const { discretization, algebraic, remainder } = bound.parts;
    const rest = discretization.map((eta, k) => eta + algebraic[k]);
    return isOutweighed(remainder, rest, solver.remainderShare, reach);
  }
  function isGoodEnough(iterate: BoundedIterate): boolean {
    const { now, ahead, bound } = iterate;
    if (now.isExact) return true;
    if (solver.stopping === 'classical') return now.relativeResidual <= solver.tolerance;
    const { discretization, algebraic } = bound.parts;
    const isTrusted = now.iteration > 0 && (ahead.isExact || isFarEnough(iterate));
    return isTrusted && isOutweighed(algebraic, discretization, solver.algebraicShare, reach);
  }

  const gmres = new Gmres(system.matrix, system.load, guess, solver);
  function* states(): Generator<State> {
    for (const { x, residual, ...progress } of pauses(gmres, solver)) {
      // The anchor is no part of the scheme.
      const ofScheme = residual.with(0, residual[0] + system.anchor * x[0]);
      yield { ...progress, ...timed(() => reconstruct(x, ofScheme)) };
    }
  }
  const compare = (now: State, ahead: State): BoundedIterate => ({
    now,
    ahead,
    bound: timed(() => splitBound(scheme, now, ahead)),
  });
  try {
    const stop = iterateUntil(lookAhead(states(), compare, isFarEnough), isGoodEnough);
    const { now, ahead } = stop.iterates.at(-1)!;
    const seconds = { solve: (performance.now() - start - estimating) / 1000, estimate: estimating / 1000 };
    return {
      ...stop,
      scheme,
      system,
      seconds,
      iterations: (solver.stopping === 'classical' ? now : ahead).iteration,
    };
  } finally {
    gmres.release();
  }
}
