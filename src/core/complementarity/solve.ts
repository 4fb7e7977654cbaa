// The methods of Ben Gharbia, Ferzly, Vohralík and Yousef (2022). They differ in Φ, and in how μ goes to zero.
import { iterateUntil } from '../adapt/stopping';
import { dot } from '../fem/table';
import { SingularMatrix } from '../linalg/direct-solver';
import { mapValues } from '../map-values';
import type { NonlinearSettings } from '../scenario';
import { Diverged } from '../time/problem';
import { normsOf, type Part, type Reached } from './estimates';
import type { PairFunction } from './functions';
import type { Newton } from './newton';
import type { ComplementarityProblem } from './problem';

export interface Method extends NonlinearSettings {
  phi: PairFunction;
  /** The first μ. Zero gives semismooth Newton. */
  mu: number;
  /** Whether μ is one more unknown, with the equation θμ + μ² = 0. It then starts as the mean of xy. */
  isNonparametric: boolean;
  /** In time: the norm that earlier steps have measured their residuals against. */
  reference?: number;
}

export interface SolverIterate extends Reached {
  /** Newton steps and GMRES iterations so far. */
  iteration: number;
  gmresIterations: number;
  /** Over the reference. */
  norms: Record<Part | 'residual', number>;
  isFinal: boolean;
}

export interface Solved {
  /** Some from the first guess on, and the last. */
  iterates: SolverIterate[];
  /** The norm of the residual of the first guess, or an earlier step's if that is greater. */
  reference: number;
  /** Why the last iterate is not good enough, as a clause. */
  failure: string | null;
}

/** α: what is left of μ after each smoothing step. */
const DECREASE = 0.1;
const THETA = 0.1;
const MOST_SMOOTHINGS = 40;

/** `maxIterations` caps the Newton steps for each μ. With the product for Φ, the first guess must have x, y > 0. */
export function solveComplementarity(
  problem: ComplementarityProblem,
  guess: Float64Array,
  method: Method,
  newton: Newton,
): Solved {
  const { phi, isNonparametric, stopping, share, tolerance, maxIterations } = method;
  const isInTime = method.reference !== undefined;
  let point = problem.at(guess);
  let mu = isNonparametric ? dot(point.x, point.y) / point.x.length : method.mu;
  const first: Reached = { point, phi, mu, unsolved: new Float64Array(guess.length) };
  const start = normsOf(first);
  const reference = Math.max(start.residual, method.reference ?? 0);
  /** The residual of the system that has μ among its unknowns. */
  const enlarged = ({ linearization, algebraic }: typeof start): number =>
    Math.hypot(linearization, algebraic, THETA * mu + mu * mu);
  const firstEnlarged = enlarged(start);
  const relative = (norms: typeof start): typeof start =>
    mapValues(norms, (norm) => norm && norm / reference) as typeof start;
  let failure = `${MOST_SMOOTHINGS} smoothing steps did not bring the residual down to the tolerance`;

  function* steps(): Generator<SolverIterate> {
    let [iteration, gmresIterations] = [0, 0];
    if (start.residual === 0) {
      yield {
        ...first,
        mu: 0,
        iteration,
        gmresIterations,
        norms: normsOf({ ...first, mu: 0 }),
        isFinal: true,
      };
      return;
    }
    yield { ...first, iteration, gmresIterations, norms: relative(start), isFinal: false };
    for (let smoothings = 0, count = 0; smoothings < MOST_SMOOTHINGS;) {
      if (count++ === maxIterations) {
        failure = `Newton’s method did not converge in ${maxIterations} iterations`;
        return;
      }
      const target = isNonparametric ? (mu * mu) / (THETA + 2 * mu) : mu;
      let step;
      try {
        step = newton.step(problem, point, phi, target);
      } catch (error) {
        if (!(error instanceof SingularMatrix || error instanceof Diverged)) throw error;
        failure = error instanceof Diverged ? error.message : 'the Jacobian of Newton’s method was singular';
        return;
      }
      step.mu = mu += step.length * (target - mu);
      point = step.point;
      const norms = normsOf(step);
      const { smoothing, linearization, algebraic, residual } = norms;
      if (!Number.isFinite(smoothing + linearization + algebraic)) {
        failure = 'Newton’s method left the range of floating-point numbers';
        return;
      }
      const goal = Math.max(tolerance * reference, step.noise);
      // In time, and by the classical rule, the tolerance also ends the Newton steps for one μ.
      const floor = isInTime || stopping === 'classical' ? goal : step.noise;
      const isLinearized = linearization <= Math.max(floor, stopping === 'adaptive' ? share * smoothing : 0);
      const isSteered = mu > 0 && !isNonparametric;
      const isFinal =
        residual <= goal &&
        (!isSteered || (isLinearized && (!isInTime || smoothing <= goal))) &&
        (!isNonparametric || enlarged(norms) <= Math.max(tolerance * firstEnlarged, step.noise));
      gmresIterations += step.gmresIterations;
      yield { ...step, iteration: ++iteration, gmresIterations, norms: relative(norms), isFinal };
      if (isSteered && isLinearized) [mu, smoothings, count] = [DECREASE * mu, smoothings + 1, 0];
    }
  }

  const { iterates, hasStalled } = iterateUntil(steps(), ({ isFinal }) => isFinal);
  return { iterates, reference, failure: hasStalled ? failure : null };
}
