import type { Step } from '../../core/frame';
import { phases, type Phase } from '../../scenario/view';

/** A place in a run: the index of a step, and a phase of it. */
export interface Position {
  index: number;
  phase: Phase;
  /** In the phase `solve`: the index of an iterate before the last. */
  iterate?: number;
  /** Inside a time step: the index of one of its solves. */
  attempt?: number;
}

/** How many iterates the step with this index has. */
export type CountIterates = (index: number) => number;

export const iterationsOf = (steps: Step[]): number =>
  steps.reduce((sum, { iterations = 0 }) => sum + iterations, 0);

/** The last step is solved and estimated; nothing is refined after it. */
export const phasesOf = (index: number, count: number): readonly Phase[] =>
  index < count - 1 ? phases : phases.slice(0, 2);

/** The nearest place that a run of `count` steps has. */
export function clamp(
  { index, phase, iterate }: Position,
  count: number,
  iterates: CountIterates = () => 0,
): Position {
  const within = Math.max(0, Math.min(index, count - 1));
  const available = phasesOf(within, count);
  if (phase === 'solve' && iterate !== undefined && iterate < iterates(within) - 1)
    return { index: within, phase, iterate };
  return { index: within, phase: available.includes(phase) ? phase : available.at(-1)! };
}

/** One phase or one whole step on, or back. A solve takes as many phases as it has iterates. Null beyond either end. */
export function move(
  from: Position,
  by: 1 | -1,
  unit: 'phase' | 'step',
  count: number,
  iterates: CountIterates = () => 0,
): Position | null {
  if (unit === 'phase' && from.phase === 'solve') {
    const iterate = (from.iterate ?? iterates(from.index) - 1) + by;
    if (iterate >= 0 && iterate < iterates(from.index)) return clamp({ ...from, iterate }, count, iterates);
  }
  const at =
    from.index * phases.length + phases.indexOf(from.phase) + by * (unit === 'step' ? phases.length : 1);
  const to = { index: Math.floor(at / phases.length), phase: phases.at(at % phases.length)! };
  if (to.index < 0 || to.index >= count) return null;
  if (unit === 'step') return clamp(to, count);
  if (!phasesOf(to.index, count).includes(to.phase)) return null;
  return clamp({ ...to, iterate: by === 1 ? 0 : undefined }, count, iterates);
}
