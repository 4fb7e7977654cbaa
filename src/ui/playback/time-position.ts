// Places in a run in time: a step, or a moment inside one.
import type { Step } from '../../core/frame';
import type { Position } from './position';

/** A link holds so many digits of a time. */
const DIGITS = 12;

export const isInTime = (steps: Pick<Step, 'time'>[]): boolean => steps[0]?.time !== undefined;

/** The end of a step, without the round-off that the lengths have added up to. */
export const timeOf = ({ time }: Pick<Step, 'time'>): number => Number(time!.toPrecision(DIGITS));

/** The step that holds this time, or the last while none does. */
export function indexAt(steps: Pick<Step, 'time'>[], time: number): number {
  const sought = time * (1 - 10 ** (1 - DIGITS));
  let [low, high] = [0, steps.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (steps[middle].time! < sought) low = middle + 1;
    else high = middle;
  }
  return high;
}

/** The solves that were thrown away, the iterates of the one that stood, and last the step as it was accepted. */
export function momentsOf(steps: Step[], index: number): Position[] {
  const { attempts = [], iterates = [] } = steps[index];
  const accepted: Position = { index, phase: 'solve', attempt: Math.max(0, attempts.length - 1) };
  return [
    ...attempts.slice(0, -1).map(({ verdict }, attempt): Position => ({
      index,
      phase: verdict === 'refined' ? 'mark' : 'solve',
      attempt,
    })),
    ...iterates.slice(0, -1).map((_, iterate) => ({ ...accepted, iterate })),
    accepted,
  ];
}

/** Where a place stands among the moments of its step. What the step does not have counts as its last. */
export function momentAt(moments: Position[], { attempt, iterate }: Omit<Position, 'phase'>): number {
  const last = moments.length - 1;
  const solve = Math.min(attempt ?? Infinity, moments[last].attempt!);
  const found = moments.findIndex(
    (moment) => moment.attempt === solve && (moment.iterate === undefined || moment.iterate === iterate),
  );
  return found < 0 ? last : found;
}

/** The nearest place that the run has. It lies inside its step if it names an attempt or an iterate. */
export function clampInTime(steps: Step[], wanted: Omit<Position, 'phase'>): Position {
  const index = Math.max(0, Math.min(wanted.index, steps.length - 1));
  if (wanted.attempt === undefined && wanted.iterate === undefined) return { index, phase: 'solve' };
  const moments = momentsOf(steps, index);
  return moments[momentAt(moments, wanted)];
}

/** One step on or back; from inside a step, one moment, unless the unit is the step. Null beyond either end. */
export function moveInTime(
  steps: Step[],
  from: Position,
  by: 1 | -1,
  unit: 'phase' | 'step',
): Position | null {
  const isInside = from.attempt !== undefined;
  if (isInside && unit === 'phase') {
    const moments = momentsOf(steps, from.index);
    const next = moments[momentAt(moments, from) + by];
    if (next) return next;
  }
  const index = from.index + by;
  if (index < 0 || index >= steps.length) return null;
  if (!isInside) return { index, phase: 'solve' };
  return momentsOf(steps, index).at(by === -1 && unit === 'phase' ? -1 : 0)!;
}
