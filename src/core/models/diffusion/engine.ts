import { adaptMesh } from '../../adapt/mesh-loop';
import type { Engine } from '../../engine';
import { isHp } from '../../hp/obstacle';
import type { Scenario } from '../../scenario';
import { estimators, loadEstimators, schemes } from './loaders';
import { DiffusionProblem } from './problem';

/** Loads the scheme and the estimators that a scenario asks for, and no others. */
export async function loadDiffusionProblem(scenario: Scenario): Promise<DiffusionProblem> {
  const [scheme, chosen] = await Promise.all([
    schemes[scenario.scheme.id](),
    loadEstimators(scenario, estimators),
  ]);
  return new DiffusionProblem(scenario, scheme, chosen);
}

/** That of a method with a loop or a problem of its own, if the scenario uses one. */
async function specialEngine({ scheme, solver, adapt }: Scenario): Promise<Engine | null> {
  if (scheme.id === 'cutfem') return (await import('../../unfitted/engine')).runUnfitted;
  if (solver.id === 'gmres') return (await import('../../algebraic/engine')).runIteratively;
  return isHp(adapt) ? (await import('../../hp/engine')).runHp : null;
}

export const runDiffusion: Engine = async function* (scenario, options) {
  const special = await specialEngine(scenario);
  if (special) return yield* special(scenario, options);
  return yield* adaptMesh(scenario, await loadDiffusionProblem(scenario), options);
};
