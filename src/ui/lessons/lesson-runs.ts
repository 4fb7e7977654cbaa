// The runs that a lesson speaks of: the one on the screen, and others that are computed for the text alone.
import { create } from 'zustand';
import type { Frame, Step } from '../../core/frame';
import type { Scenario } from '../../core/scenario';
import { problemKey } from '../../lessons/scene';
import { sharing, withinBudget } from '../runs/frame-budget';
import { streamFrames } from '../runs/stream';
import type { Run } from '../runs/runner';
import type { Computed } from './evaluate';

/** More than any page needs. */
const KEPT = 16;
/** The frames of a run in time are thinned to this. Its first and its last are always there. */
const TIME_BYTES = 32e6;

/** By `problemKey`, the oldest first. Null for a run that failed. */
export const useSideRuns = create<{ runs: Map<string, Computed | null> }>(() => ({ runs: new Map() }));

export function finishedRun(
  { status, stale, scenario, steps, frames }: Run,
  key: string,
): Computed | undefined {
  const isIt = status === 'finished' && !stale && scenario !== null && problemKey(scenario) === key;
  return isIt ? { steps, frames } : undefined;
}

export async function computeAside(scenario: Scenario, signal: AbortSignal): Promise<void> {
  const steps: Step[] = [];
  let frames: (Frame | null)[] = [];
  const outcome = await streamFrames(scenario, {
    pictures: true,
    count: Infinity,
    signal,
    onFrame(frame, index) {
      steps.push(frame.step);
      frames.push(sharing(frame, frames.at(-1)));
      if (scenario.time) frames = withinBudget(frames, TIME_BYTES, (at) => at === index);
    },
  }).catch(() => null);
  if (signal.aborted) return;
  const computed = outcome ? { frames, steps } : null;
  useSideRuns.setState(({ runs }) => ({
    runs: new Map([...runs].slice(1 - KEPT)).set(problemKey(scenario), computed),
  }));
}
