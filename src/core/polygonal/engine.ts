import { adaptMesh } from '../adapt/mesh-loop';
import type { Engine } from '../engine';
import type { Estimator } from '../estimators/estimator';
import { morleyIndicator } from '../estimators/morley/indicator';
import { isHp, obstacleToHp, refusalOfHp } from '../hp/obstacle';
import { InputError } from '../input-error';
import * as cells from '../models/convection/methods/cells-code';
import { ConvectionProblem } from '../models/convection/problem';
import { convectedCells } from '../schemes/fv-convection';
import { firstTiling } from './first-tiling';
import { PolygonalProblem } from './problem';

async function load(id: string): Promise<Estimator> {
  if (id === 'morley') return morleyIndicator;
  if (id in cells.estimators) return cells.estimators[id]();
  throw new InputError('estimator', `"${id}" cannot run beside "morley"; choose one of them`);
}

export const runOnCells: Engine = async function* (scenario, options) {
  const { scheme, estimator, adapt } = scenario;
  if (isHp(adapt)) throw refusalOfHp(obstacleToHp(scenario));
  const estimators = await Promise.all([estimator.id, ...estimator.others].map(load));
  const problem =
    scheme.cells === 'triangles'
      ? new ConvectionProblem(scenario, convectedCells, estimators)
      : new PolygonalProblem(scenario, firstTiling(scenario), estimators);
  return yield* adaptMesh(scenario, problem, options);
};
