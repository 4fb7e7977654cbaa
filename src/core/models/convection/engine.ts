import { adaptMesh, type RunOptions } from '../../adapt/mesh-loop';
import { convectionPatchEstimator } from '../../estimators/convection-patch';
import type { Estimator } from '../../estimators/estimator';
import type { Frame, Outcome } from '../../frame';
import type { Scenario } from '../../scenario';
import type { Scheme } from '../../schemes/scheme';
import * as recoveries from '../diffusion/methods/recoveries-code';
import { galerkin } from './galerkin';
import * as boxes from './methods/boxes-code';
import * as cells from './methods/cells-code';
import * as morley from './methods/morley-code';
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
  ...recoveries.recovery('hdiv-reaction'),
  ...recoveries.estimators,
  ...cells.estimators,
  ...boxes.estimators,
};

export async function loadConvectionProblem(scenario: Scenario): Promise<ConvectionProblem> {
  const { id, others } = scenario.estimator;
  return new ConvectionProblem(
    scenario,
    await schemes[scenario.scheme.id](),
    await Promise.all([id, ...others].map((each) => estimators[each]())),
  );
}

export async function* runConvection(
  scenario: Scenario,
  options: RunOptions,
): AsyncGenerator<Frame, Outcome> {
  const special = morley.engineFor(scenario);
  if (special) return yield* (await special)(scenario, options);
  return yield* adaptMesh(scenario, await loadConvectionProblem(scenario), options);
}
