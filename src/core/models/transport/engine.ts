import type { Engine } from '../../engine';
import { adaptInTime } from '../../time/time-loop';
import { TransportProblem } from './problem';

export const runTransport: Engine = async function* (scenario, options) {
  return yield* adaptInTime(scenario, new TransportProblem(scenario), options);
};
