import type { Engine } from '../../engine';
import { adaptInTime } from '../../time/time-loop';
import { RichardsProblem } from './problem';

export const runRichards: Engine = async function* (scenario, options) {
  const problem = new RichardsProblem(scenario);
  try {
    return yield* adaptInTime(scenario, problem, options);
  } finally {
    problem.release();
  }
};
