import { adaptMesh } from '../adapt/mesh-loop';
import type { Engine } from '../engine';
import { InputError } from '../input-error';
import { schemes } from '../models/diffusion/loaders';
import { obstacleToHp, refusalOfHp } from './obstacle';
import { HpProblem } from './problem';

export const runHp: Engine = async function* (scenario, options) {
  const { scheme, adapt } = scenario;
  const obstacle = obstacleToHp(scenario);
  if (obstacle) throw refusalOfHp(obstacle);
  if (adapt.maxDegree < scheme.degree)
    throw new InputError(
      'adapt.maxDegree',
      `must be at least the degree of the first mesh, ${scheme.degree}`,
    );
  return yield* adaptMesh(scenario, new HpProblem(scenario, await schemes[scheme.id]()), options);
};
