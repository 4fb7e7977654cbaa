import type { RunOptions } from './adapt/mesh-loop';
import { requireFitRefinement } from './adapt/refinement-rule';
import type { Engine } from './engine';
import type { Frame, Outcome } from './frame';
import { intervalOf } from './interval/strip';
import type { Scenario } from './scenario';

export type { RunOptions };

/** By model id. A model's numerics load when it is first run. */
export const engines: Record<string, () => Promise<Engine>> = {
  diffusion: async () => (await import('./models/diffusion/engine')).runDiffusion,
  convection: async () => (await import('./models/convection/engine')).runConvection,
  heat: async () => (await import('./models/heat/engine')).runHeat,
  transport: async () => (await import('./models/transport/engine')).runTransport,
  richards: async () => (await import('./models/richards/engine')).runRichards,
  stefan: async () => (await import('./models/stefan/engine')).runStefan,
  'fokker-planck': async () => (await import('./models/fokker-planck/engine')).runFokkerPlanck,
  monodomain: async () => (await import('./models/monodomain/engine')).runMonodomain,
  membranes: async () => (await import('./models/membranes/engine')).runMembranes,
  'two-phase': async () => (await import('./models/two-phase/engine')).runTwoPhase,
  groundwater: async () => (await import('./models/groundwater/engine')).runGroundwater,
};

/** These share one engine on an interval. */
const SCALAR_AND_LINEAR = ['diffusion', 'convection'];

/** Computes a scenario step by step. Bad input throws an `InputError`. */
export async function* run(scenario: Scenario, options: RunOptions = {}): AsyncGenerator<Frame, Outcome> {
  requireFitRefinement(scenario);
  const engine =
    intervalOf(scenario.domain) && SCALAR_AND_LINEAR.includes(scenario.model.id)
      ? (await import('./interval/engine')).runOnInterval
      : await engines[scenario.model.id]();
  return yield* engine(scenario, options);
}
