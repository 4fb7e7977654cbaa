// The runs that a lesson speaks of: the one on the screen, and others that are computed for the text alone.
import { create } from 'zustand';
import type { Frame } from '../../core/frame';
import type { Scenario } from '../../core/scenario';
import { problemKey } from '../../lessons/scene';
import { streamFrames } from '../runs/stream';
import type { Run } from '../runs/runner';
import type { Computed } from './evaluate';

/** More than any page needs. */
const KEPT = 16;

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
  const frames: Frame[] = [];
  const outcome = await streamFrames(scenario, {
    pictures: true,
    count: Infinity,
    signal,
    onFrame: (frame) => void frames.push(frame),
  }).catch(() => null);
  if (signal.aborted) return;
  const computed = outcome ? { frames, steps: frames.map(({ step }) => step) } : null;
  useSideRuns.setState(({ runs }) => ({
    runs: new Map([...runs].slice(1 - KEPT)).set(problemKey(scenario), computed),
  }));
}
