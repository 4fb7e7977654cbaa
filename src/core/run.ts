import type { RunOptions } from './adapt/mesh-loop';
import type { Engine } from './engine';
import type { Frame, Outcome } from './frame';
import { intervalOf } from './interval/strip';
import type { Scenario } from './scenario';

export type { RunOptions };

/** By model id. A model's numerics load when it is first run. */
const engines: Record<string, () => Promise<Engine>> = {
  diffusion: async () => (await import('./models/diffusion/engine')).runDiffusion,
  convection: async () => (await import('./models/convection/engine')).runConvection,
};

/** Computes a scenario step by step. Bad input throws an `InputError`. */
export async function* run(scenario: Scenario, options: RunOptions = {}): AsyncGenerator<Frame, Outcome> {
  const engine = intervalOf(scenario.domain)
    ? (await import('./interval/engine')).runOnInterval
    : await engines[scenario.model.id]();
  return yield* engine(scenario, options);
}
