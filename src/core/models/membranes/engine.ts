import type { Engine } from '../../engine';
import { adaptInTime } from '../../time/time-loop';
import { adaptAtRest } from './at-rest';
import { MembranesInTime } from './in-time';
import { engineFor } from './methods/smoothing-code';

export const runMembranes: Engine = async function* (scenario, options) {
  const special = engineFor(scenario);
  if (special) return yield* (await special)(scenario, options);
  if (!scenario.time) return yield* adaptAtRest(scenario, options);
  return yield* adaptInTime(scenario, new MembranesInTime(scenario), options);
};
