import { adaptMesh } from '../../adapt/mesh-loop';
import type { Engine } from '../../engine';
import { isHp, obstacleToHp, refusalOfHp } from '../../hp/obstacle';
import type { Scenario } from '../../scenario';
import { loadEstimators } from '../diffusion/loaders';
import { estimators, schemes } from './loaders';
import { ConvectionProblem } from './problem';

export async function loadConvectionProblem(scenario: Scenario): Promise<ConvectionProblem> {
  const chosen = await loadEstimators(scenario, estimators);
  if ((scenario.scheme.cells ?? 'triangles') === 'triangles')
    return new ConvectionProblem(scenario, await schemes[scenario.scheme.id](), chosen);
  if (isHp(scenario.adapt)) throw refusalOfHp(obstacleToHp(scenario));
  const [{ PolygonalProblem }, { firstTiling }] = await Promise.all([
    import('../../polygonal/problem'),
    import('../../polygonal/first-tiling'),
  ]);
  return new PolygonalProblem(scenario, firstTiling(scenario), chosen);
}

export const runConvection: Engine = async function* (scenario, options) {
  return yield* adaptMesh(scenario, await loadConvectionProblem(scenario), options);
};
