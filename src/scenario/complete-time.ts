// The settings of the time loop and of the iteration inside it, for the models that have them.
import { InputError } from '../core/input-error';
import type { ModelDeclaration } from '../core/models/declaration';
import type { Scenario } from '../core/scenario';
import type { CheckedScenario } from './shape';

export const usualLengths = (step: number): { shortest: number; longest: number } => ({
  shortest: step / 64,
  longest: 4 * step,
});

export function completeTime(
  { time: typed }: CheckedScenario,
  model: ModelDeclaration,
): Pick<Scenario, 'time'> {
  if (typed && !model.time) throw new InputError('time', `the model ${model.id} is steady`);
  if (!model.time || (!typed && model.time.mayBeSteady)) return {};
  const end = typed?.end ?? model.time.end;
  const step =
    typed?.step ?? (end === model.time.end ? model.time.step : end / (model.time.end / model.time.step));
  const usual = usualLengths(step);
  const { shortest = usual.shortest, longest = usual.longest, levels = 16, coarsening = 0.25 } = typed ?? {};
  if (shortest > step) throw new InputError('time.shortest', 'must not exceed the first step');
  if (longest < step) throw new InputError('time.longest', 'must not be less than the first step');
  if (!(shortest > 0 && longest < Infinity))
    throw new InputError('time.step', 'is too small or too large to compute with');
  return { time: { end, step, shortest, longest, levels, coarsening } };
}

export function completeNonlinear(
  { nonlinear: typed }: CheckedScenario,
  { id, nonlinear: usual }: ModelDeclaration,
): Pick<Scenario, 'nonlinear'> {
  if (typed && !usual) throw new InputError('nonlinear', `the model ${id} is linear`);
  if (!usual) return {};
  return {
    nonlinear: {
      stopping: typed?.stopping ?? usual.stopping,
      share: typed?.share ?? usual.share,
      tolerance: typed?.tolerance ?? usual.tolerance,
      maxIterations: typed?.maxIterations ?? usual.maxIterations,
    },
  };
}
