import type { Engine } from '../../engine';
import { adaptInTime } from '../../time/time-loop';
import { StefanProblem } from './problem';

export const runStefan: Engine = async function* (scenario, options) {
  const problem = new StefanProblem(scenario);
  try {
    return yield* adaptInTime(scenario, problem, options);
  } finally {
    problem.release();
  }
};
