import { InputError } from '../input-error';
import { grouped, limits } from '../limits';
import type { Marking, Scenario } from '../scenario';

/** The markings that the time loop takes. */
export const TIME_MARKINGS: Marking[] = ['doerfler', 'maximum', 'uniform', 'none'];

/** Refuses a run that cannot reach its end within the limit, even if every step is as long as it may be. */
export function requireFewSteps({ time, adapt }: Scenario): void {
  const longest = adapt.marking === 'none' ? time!.step : time!.longest;
  if (time!.end / longest > limits.timeSteps * (1 + 1e-12))
    throw new InputError(
      'time.step',
      `would take more than the limit of ${grouped(limits.timeSteps)} steps to reach the end`,
    );
}

export function requireFitForTime(scenario: Scenario): void {
  const { adapt } = scenario;
  requireFewSteps(scenario);
  if (!TIME_MARKINGS.includes(adapt.marking))
    throw new InputError('adapt.marking', `in time, choose from ${TIME_MARKINGS.join(', ')}`);
}
