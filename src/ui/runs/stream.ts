import type { Progress } from '../../../workers/numerics';
import type { Frame, Outcome } from '../../core/frame';
import type { Scenario } from '../../core/scenario';
import { inWorker } from './pool';

export interface StreamOptions {
  pictures: boolean;
  /** The most frames to compute. */
  count: number;
  signal: AbortSignal;
  onFrame(frame: Frame, index: number): void;
  onProgress?(progress: Progress): void;
}

/** Time steps quicker than a render are asked for several ahead, or the worker would wait for the page after each. */
const QUICK_SECONDS = 0.02;
const AHEAD = 4;

/** Runs a scenario in a worker. The outcome is null if the run was cut short. */
export function streamFrames(scenario: Scenario, options: StreamOptions): Promise<Outcome | null> {
  const { pictures, count, signal, onFrame, onProgress } = options;
  return inWorker(
    async (numerics) => {
      // Messages keep their order, so there is no need to wait for this one.
      void numerics.begin(scenario, pictures);
      const asked = [numerics.next()];
      for (let index = 0; index < count; index++) {
        const result = await asked.shift()!;
        if (result.done) return result.value;
        if (signal.aborted) break;
        // The worker goes on while the page draws.
        const { time, seconds } = result.value.step;
        const isQuick =
          time !== undefined && seconds.solve + seconds.estimate + seconds.refine < QUICK_SECONDS;
        while (asked.length < Math.min(isQuick ? AHEAD : 1, count - index - 1)) asked.push(numerics.next());
        onFrame(result.value, index);
      }
      await Promise.allSettled(asked);
      void numerics.end();
      return null;
    },
    signal,
    onProgress,
  );
}
