import type { Engine } from '../../engine';
import { adaptInTime } from '../../time/time-loop';
import { adaptAtRest } from './at-rest';
import { MembranesInTime } from './in-time';

export const runMembranes: Engine = async function* (scenario, options) {
  if (scenario.scheme.id === 'smoothing')
    return yield* (await import('./methods/smoothing/engine')).runSmoothing(scenario, options);
  if (!scenario.time) return yield* adaptAtRest(scenario, options);
  return yield* adaptInTime(scenario, new MembranesInTime(scenario), options);
};
