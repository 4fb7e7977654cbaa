// What a video of the playback shows, and for how long.
import { modelOf } from '../../core/models/registry';
import type { Phase } from '../../scenario/view';
import { captionOf } from '../playback/captions';
import { move, type Position } from '../playback/position';
import { indexAt } from '../playback/time-position';
import { nearestKept } from '../runs/frame-at';
import type { Run } from '../runs/runner';

export interface Beat {
  position: Position;
  /** How many frames of the video it lasts. */
  length: number;
}

/** Time to read a caption. */
const SECONDS = { phase: 2, step: 1 };
/** Frames a second. A still is repeated, since some players cannot seek within a long frame. */
export const FRAME_RATES = { steady: 1, time: 20 };

export function steadyBeats(count: number, unit: 'phase' | 'step', phase: Phase): Beat[] {
  const beats: Beat[] = [];
  let position: Position | null = { index: 0, phase: unit === 'phase' ? 'solve' : phase };
  for (; position; position = move(position, 1, unit, count))
    beats.push({ position, length: SECONDS[unit] * FRAME_RATES.steady });
  return beats;
}

/** Each step lasts for its share of the time, from the frames that are kept. */
export function beatsInTime({ steps, frames }: Pick<Run, 'steps' | 'frames'>, seconds: number): Beat[] {
  const beats: Beat[] = [];
  const total = Math.ceil(seconds * FRAME_RATES.time);
  for (let k = 1; k <= total; k++) {
    const index = nearestKept(frames, indexAt(steps, (steps.at(-1)!.time! * k) / total));
    if (beats.at(-1)?.position.index === index) beats.at(-1)!.length++;
    else beats.push({ position: { index, phase: 'solve' }, length: 1 });
  }
  return beats;
}

/** Without the little TeX that captions have. In time they would change too fast to be read. */
export function plainCaption(run: Run, position: Position): string {
  if (run.scenario!.time) return '';
  return captionOf(run, position, modelOf(run.scenario!.model.id))
    .replaceAll('\\eta', 'η')
    .replaceAll('^2', '²')
    .replaceAll(/_K|\\mathrm|[$\\{}]/g, '');
}
