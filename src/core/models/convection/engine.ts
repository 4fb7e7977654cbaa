import { adaptMesh, type RunOptions } from '../../adapt/mesh-loop';
import { convectionPatchEstimator } from '../../estimators/convection-patch';
import type { Estimator } from '../../estimators/estimator';
import type { Frame, Outcome } from '../../frame';
import { isHp, obstacleToHp, refusalOfHp } from '../../hp/obstacle';
import type { Scenario } from '../../scenario';
import type { Scheme } from '../../schemes/scheme';
import * as recoveries from '../diffusion/methods/recoveries-code';
import { galerkin } from './galerkin';
import * as boxes from './methods/boxes-code';
import * as cells from './methods/cells-code';
import { ConvectionProblem } from './problem';

const schemes: Record<string, () => Promise<Scheme>> = {
  lagrange: async () => galerkin,
  ...cells.schemes,
  ...boxes.schemes,
};

const estimators: Record<string, () => Promise<Estimator>> = {
  patch: async () => convectionPatchEstimator,
  'dual-cells': async () => (await import('../../estimators/convected/bounds')).convectedDualCells,
  augmented: async () => (await import('../../estimators/convected/bounds')).augmentedEstimator,
  morley: async () => (await import('../../estimators/morley/indicator')).morleyIndicator,
  ...recoveries.recovery('hdiv-reaction'),
  ...recoveries.estimators,
  ...cells.estimators,
  ...boxes.estimators,
};

const loadEstimators = ({ estimator: { id, others } }: Scenario): Promise<Estimator[]> =>
  Promise.all([id, ...others].map((each) => estimators[each]()));

export async function loadConvectionProblem(scenario: Scenario): Promise<ConvectionProblem> {
  if ((scenario.scheme.cells ?? 'triangles') === 'triangles')
    return new ConvectionProblem(
      scenario,
      await schemes[scenario.scheme.id](),
      await loadEstimators(scenario),
    );
  if (isHp(scenario.adapt)) throw refusalOfHp(obstacleToHp(scenario));
  const [{ PolygonalProblem }, { firstTiling }] = await Promise.all([
    import('../../polygonal/problem'),
    import('../../polygonal/first-tiling'),
  ]);
  return new PolygonalProblem(scenario, firstTiling(scenario), await loadEstimators(scenario));
}

export async function* runConvection(
  scenario: Scenario,
  options: RunOptions,
): AsyncGenerator<Frame, Outcome> {
  return yield* adaptMesh(scenario, await loadConvectionProblem(scenario), options);
}
