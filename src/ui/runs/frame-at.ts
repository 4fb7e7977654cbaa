// Which picture stands for a place of a run.
import type { Frame } from '../../core/frame';
import type { Position } from '../playback/position';
import { isStripped } from './frame-budget';

type Frames = (Frame | null)[];

/** By the pictures of an attempt or an iterate, so that its frame keeps its identity. */
const made = new WeakMap<object, Frame>();

/** The frame, with the pictures of an attempt or an iterate in the place of its own. Null while they are dropped. */
export function frameAt(frames: Frames, { index, attempt, iterate }: Position): Frame | null {
  const frame = frames[index];
  if (!frame) return frame;
  const isRejected = attempt !== undefined && attempt < (frame.step.attempts?.length ?? 0) - 1;
  if (!isRejected && iterate === undefined) return frame;
  const pictures = isRejected ? frame.attempts?.[attempt] : frame.iterates?.[iterate!];
  if (!pictures) return isStripped(frame) ? null : frame;
  if (!made.has(pictures)) {
    const own = isRejected ? { step: frame.step, terms: {}, mesh: frame.mesh, marked: null } : frame;
    made.set(pictures, { ...own, lines: undefined, ...pictures });
  }
  return made.get(pictures)!;
}

/** The index of the nearest frame that is kept, the earlier of two; `index` itself if there is none. */
export function nearestKept(frames: Frames, index: number): number {
  for (let away = 0; away < frames.length; away++) {
    if (frames[index - away]) return index - away;
    if (frames[index + away]) return index + away;
  }
  return index;
}

/** The frames with that of this place put in. In time, a neighbour stands in for one that is being computed again. */
export function framesAt(frames: Frames, position: Position): Frames {
  const { index } = position;
  if (index < 0 || index >= frames.length) return frames;
  const near = frames[nearestKept(frames, index)];
  const shown = frameAt(frames, position) ?? (near?.step.time === undefined ? null : near);
  return shown === frames[index] ? frames : frames.with(index, shown);
}
