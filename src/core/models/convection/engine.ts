import { adaptMesh, type RunOptions } from '../../adapt/mesh-loop';
import { convectionPatchEstimator } from '../../estimators/convection-patch';
import type { Estimator } from '../../estimators/estimator';
import type { Frame, Outcome } from '../../frame';
import type { Scenario } from '../../scenario';
import * as recoveries from '../diffusion/methods/recoveries-code';
import { ConvectionProblem } from './problem';

const estimators: Record<string, () => Promise<Estimator>> = {
  patch: async () => convectionPatchEstimator,
  ...recoveries.recovery('hdiv-reaction'),
  ...recoveries.estimators,
};

async function loadConvectionProblem(scenario: Scenario): Promise<ConvectionProblem> {
  const { id, others } = scenario.estimator;
  return new ConvectionProblem(
    scenario,
    await Promise.all([id, ...others].map((each) => estimators[each]())),
  );
}

export async function* runConvection(
  scenario: Scenario,
  options: RunOptions,
): AsyncGenerator<Frame, Outcome> {
  return yield* adaptMesh(scenario, await loadConvectionProblem(scenario), options);
}
