import type { Engine } from '../../engine';
import { adaptInTime } from '../../time/time-loop';
import { HeatProblem } from './problem';

export const runHeat: Engine = async function* (scenario, options) {
  return yield* adaptInTime(scenario, new HeatProblem(scenario), options);
};
