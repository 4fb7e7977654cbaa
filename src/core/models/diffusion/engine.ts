import { adaptMesh, type RunOptions } from '../../adapt/mesh-loop';
import type { Frame, Outcome } from '../../frame';
import type { Scenario } from '../../scenario';
import * as algebraic from './methods/algebraic-code';
import * as hp from './methods/hp-code';
import * as unfitted from './methods/unfitted-code';
import * as elements from './methods/elements-code';
import * as recoveries from './methods/recoveries-code';
import * as streams from './methods/streams-code';
import * as volumes from './methods/volumes-code';
import { DiffusionProblem } from './problem';

const schemes = { ...elements.schemes, ...volumes.schemes };
const estimators = {
  ...elements.estimators,
  ...streams.estimators,
  ...volumes.estimators,
  ...recoveries.estimators,
};

/** Loads the scheme and the estimators that a scenario asks for, and no others. */
export async function loadDiffusionProblem(scenario: Scenario): Promise<DiffusionProblem> {
  const { id, others } = scenario.estimator;
  const [scheme, ...chosen] = await Promise.all([
    schemes[scenario.scheme.id](),
    ...[id, ...others].map((each) => estimators[each]()),
  ]);
  return new DiffusionProblem(scenario, scheme, chosen);
}

export async function* runDiffusion(scenario: Scenario, options: RunOptions): AsyncGenerator<Frame, Outcome> {
  const special = unfitted.engineFor(scenario) ?? algebraic.engineFor(scenario) ?? hp.engineFor(scenario);
  if (special) return yield* (await special)(scenario, options);
  return yield* adaptMesh(scenario, await loadDiffusionProblem(scenario), options);
}
