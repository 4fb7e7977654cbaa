import { phases, type Phase } from '../../scenario/view';

/** A place in a run: the index of a step, and a phase of it. */
export interface Position {
  index: number;
  phase: Phase;
}

/** The last step is solved and estimated; nothing is refined after it. */
export const phasesOf = (index: number, count: number): readonly Phase[] =>
  index < count - 1 ? phases : phases.slice(0, 2);

/** The nearest place that a run of `count` steps has. */
export function clamp({ index, phase }: Position, count: number): Position {
  const within = Math.max(0, Math.min(index, count - 1));
  const available = phasesOf(within, count);
  return { index: within, phase: available.includes(phase) ? phase : available.at(-1)! };
}

/** One phase or one whole step on, or back. Null beyond either end. */
export function move(from: Position, by: 1 | -1, unit: 'phase' | 'step', count: number): Position | null {
  const at =
    from.index * phases.length + phases.indexOf(from.phase) + by * (unit === 'step' ? phases.length : 1);
  const to = { index: Math.floor(at / phases.length), phase: phases.at(at % phases.length)! };
  if (to.index < 0 || to.index >= count) return null;
  return unit === 'step' || phasesOf(to.index, count).includes(to.phase) ? clamp(to, count) : null;
}
