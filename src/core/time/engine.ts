import type { Engine } from '../engine';
import type { Scenario } from '../scenario';
import type { UnsteadyProblem } from './problem';
import { adaptInTime } from './time-loop';

/** `release` hands the memory of its solvers on to the next run. */
type Releasable<State> = UnsteadyProblem<State> & { release?(): void };

/** The engine of a model that is one problem on the time loop. */
export const engineInTime = <State>(Problem: new (scenario: Scenario) => Releasable<State>): Engine =>
  async function* (scenario, options) {
    const problem = new Problem(scenario);
    try {
      return yield* adaptInTime(scenario, problem, options);
    } finally {
      problem.release?.();
    }
  };
