import { formatTime } from '../playback/time-words';
import { nearestKept } from '../runs/frame-at';
import type { Run } from '../runs/runner';

/** What the picture says while its step is computed again. */
export function recallRemark({ scenario, steps, frames }: Run, index: number): string {
  const near = nearestKept(frames, index);
  const remark = 'Computing this step again…';
  if (!scenario?.time) return remark;
  const standIn = near === index ? 'its result' : formatTime(steps[near], scenario);
  return `${remark} Meanwhile this is ${standIn}.`;
}
