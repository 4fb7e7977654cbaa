// The iteration inside a step of a nonlinear model, on the shared stopping loop.
import { iterateUntil } from '../adapt/stopping';
import type { NonlinearSettings } from '../scenario';
import { Diverged } from './problem';

export const singularJacobian = (): Diverged => new Diverged('the Jacobian of Newton’s method was singular');

/** The estimates may be getters: the classical rule never asks for them. */
export interface Linearized {
  /** What the classical rule holds against its tolerance, such as the size of the update. */
  measure: number;
  /** η_lin, and the estimate of the other errors that the adaptive rule weighs it against. */
  linearization: number;
  discretization: number;
}

/**
 * Draws from an endless source until the rule is met, and returns some iterates from the first to the last, with their
 * numbers. `name` says what diverged if they become infinite or run out. `isOutweighed` may replace the adaptive rule.
 * That rule also stops where the classical one would, since both estimates may be round-off.
 */
export function linearize<Iterate extends Linearized>(
  source: Iterable<Iterate>,
  { stopping, share, tolerance, maxIterations }: NonlinearSettings,
  name: string,
  isOutweighed = (iterate: Iterate): boolean => iterate.linearization <= share * iterate.discretization,
): { iteration: number; iterate: Iterate }[] {
  function* numbered(): Generator<{ iteration: number; iterate: Iterate }> {
    let iteration = 0;
    for (const iterate of source) {
      if (!Number.isFinite(iterate.measure))
        throw new Diverged(`${name} left the range of floating-point numbers`);
      yield { iteration: ++iteration, iterate };
      if (iteration === maxIterations) return;
    }
  }
  const { iterates, hasStalled } = iterateUntil(
    numbered(),
    ({ iterate }) => iterate.measure <= tolerance || (stopping === 'adaptive' && isOutweighed(iterate)),
  );
  if (hasStalled) throw new Diverged(`${name} did not converge in ${maxIterations} iterations`);
  return iterates;
}
