import { adaptMesh } from '../../adapt/mesh-loop';
import type { Engine } from '../../engine';
import { adaptInTime } from '../../time/time-loop';
import { TransportBound } from './bound/estimator';
import { GradientEstimator } from './gradient-steps';
import { UnsteadyGroundwater, type StepEstimator } from './problem';
import { Simulation } from './simulation';
import { SteadyGroundwater } from './steady';

export const runGroundwater: Engine = async function* (scenario, options) {
  const simulation = new Simulation(scenario);
  try {
    const estimators = [scenario.estimator.id, ...scenario.estimator.others].map(
      (id): [string, StepEstimator] => [
        id,
        id === 'bound'
          ? new TransportBound(scenario, simulation.equation)
          : new GradientEstimator(simulation.equation, scenario.probes),
      ],
    );
    if (scenario.time)
      return yield* adaptInTime(scenario, new UnsteadyGroundwater(scenario, simulation, estimators), options);
    return yield* adaptMesh(scenario, new SteadyGroundwater(simulation), options);
  } finally {
    simulation.release();
  }
};
