import type { RunOptions } from './adapt/mesh-loop';
import { requireFitRefinement } from './adapt/refinement-rule';
import type { Engine } from './engine';
import type { Frame, Outcome } from './frame';
import { intervalOf } from './interval/strip';
import * as richards from './models/richards/entry-code';
import * as stefan from './models/stefan/entry-code';
import * as fokkerPlanck from './models/fokker-planck/entry-code';
import * as monodomain from './models/monodomain/entry-code';
import * as membranes from './models/membranes/entry-code';
import * as twoPhase from './models/two-phase/entry-code';
import * as groundwater from './models/groundwater/entry-code';
import type { Scenario } from './scenario';

export type { RunOptions };

/** By model id. A model's numerics load when it is first run. */
const engines: Record<string, () => Promise<Engine>> = {
  diffusion: async () => (await import('./models/diffusion/engine')).runDiffusion,
  convection: async () => (await import('./models/convection/engine')).runConvection,
  heat: async () => (await import('./models/heat/engine')).runHeat,
  transport: async () => (await import('./models/transport/engine')).runTransport,
  ...richards.engines,
  ...stefan.engines,
  ...fokkerPlanck.engines,
  ...monodomain.engines,
  ...membranes.engines,
  ...twoPhase.engines,
  ...groundwater.engines,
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
