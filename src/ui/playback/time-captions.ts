// What happens at a place of a run in time, with TeX between dollars.
import type { Attempt, Step } from '../../core/frame';
import type { ModelDeclaration } from '../../core/models/declaration';
import type { Scenario } from '../../core/scenario';
import { formatCount, formatNumber, plural } from '../maths/numbers';
import { iterateCaption } from './captions';
import type { Position } from './position';
import { formatSpan } from './time-words';

const times = (count: number): string => ['once', 'twice'][count - 1] ?? `${count} times`;

function summary(scenario: Scenario, step: Step): string {
  const { attempts = [], iterations } = step;
  const counted = (words: string, holds: (attempt: Attempt) => boolean): string[] => {
    const count = attempts.filter(holds).length;
    return count > 0 ? [`${words} ${times(count)}`] : [];
  };
  const events = [
    ...counted('the iteration diverged', ({ verdict }) => verdict === 'diverged'),
    ...counted('the step was halved', ({ verdict }) => verdict === 'shortened' || verdict === 'diverged'),
    ...counted('the mesh was refined', ({ verdict }) => verdict === 'refined'),
  ];
  const solved = iterations === undefined ? '' : `, solved in ${plural(iterations, 'iteration')}`;
  const before = events.length > 0 ? ` On the way ${new Intl.ListFormat('en-GB').format(events)}.` : '';
  return `A step of length ${formatSpan(step.length!, scenario)} on ${plural(step.elements, 'element')}${solved}.${before}`;
}

function rejection(
  scenario: Scenario,
  { verdict, length, errors, elements }: Attempt,
  next: Attempt,
): string {
  const step = `a step of ${formatSpan(length, scenario)}`;
  const shorter = `It is tried again with ${formatSpan(next.length, scenario)}.`;
  if (!errors) return `The iteration diverged in ${step}. ${shorter}`;
  const [space, time, allowed] = [errors.space, errors.time, errors.allowed].map((size) =>
    formatNumber(size),
  );
  if (verdict === 'shortened')
    return `Rejected ${step} as too long: its error in time is ${time}, beside ${space} in space and ${allowed} allowed. ${shorter}`;
  const finer = `The marked triangles are refined: ${formatCount(elements)} become ${formatCount(next.elements)}.`;
  return length === 0
    ? `This mesh misses the initial value by ${space}, and ${allowed} is allowed. ${finer}`
    : `In ${step} the error in space is ${space}, and ${allowed} is allowed. ${finer}`;
}

function acceptance(scenario: Scenario, { attempts = [], length }: Step): string {
  const accepted = `Accepted a step of ${formatSpan(length!, scenario)}`;
  const errors = attempts.at(-1)?.errors;
  if (!errors) return `${accepted}.`;
  const { space, time, allowed } = errors;
  const sizes = `${accepted}, with errors of ${formatNumber(space)} in space and ${formatNumber(time)} in time.`;
  if (scenario.adapt.marking === 'none') return `${sizes} The mesh and the step are fixed.`;
  const capped = space > allowed ? ', but the caps permit no finer mesh' : '';
  return `${sizes} The tolerance allows ${formatNumber(allowed)} of each${capped}.`;
}

export function timeCaption(
  scenario: Scenario,
  step: Step,
  { attempt, iterate }: Position,
  model: ModelDeclaration,
): string {
  const { attempts = [] } = step;
  if (attempt === undefined) return summary(scenario, step);
  if (attempt < attempts.length - 1) return rejection(scenario, attempts[attempt], attempts[attempt + 1]);
  if (iterate !== undefined) return iterateCaption(step, iterate, model);
  const stopped = step.iterates?.length ? `${iterateCaption(step, undefined, model)} ` : '';
  return stopped + acceptance(scenario, step);
}

/** A few words for a place inside a step. */
export function nameOfMoment(
  { attempts = [], iterates = [] }: Step,
  { attempt = 0, iterate }: Position,
): string {
  if (iterate !== undefined)
    return `Iteration ${formatCount(iterates[iterate].iteration)} of ${formatCount(iterates.at(-1)!.iteration)}`;
  const { verdict = 'accepted', length } = attempts[attempt] ?? {};
  return `Attempt ${attempt + 1} of ${attempts.length || 1}: ${length === 0 ? 'initial value' : verdict}`;
}
