import type { RunOptions } from '../../adapt/mesh-loop';
import type { Frame, Outcome } from '../../frame';
import type { Scenario } from '../../scenario';
import { adaptInTime } from '../../time/time-loop';
import { MonodomainProblem } from './problem';

export async function* runMonodomain(
  scenario: Scenario,
  options: RunOptions,
): AsyncGenerator<Frame, Outcome> {
  const problem = new MonodomainProblem(scenario);
  try {
    return yield* adaptInTime(scenario, problem, options);
  } finally {
    problem.memory.release();
  }
}
