import { InputError } from '../input-error';
import type { Marking, Scenario } from '../scenario';

/** The markings that the time loop takes. */
export const TIME_MARKINGS: Marking[] = ['doerfler', 'maximum', 'uniform', 'none'];

export function requireFitForTime({ adapt }: Scenario): void {
  if (!TIME_MARKINGS.includes(adapt.marking))
    throw new InputError('adapt.marking', `in time, choose from ${TIME_MARKINGS.join(', ')}`);
}
