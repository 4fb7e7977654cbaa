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

/** Runs a scenario in a worker. The outcome is null if the run was cut short. */
export function streamFrames(scenario: Scenario, options: StreamOptions): Promise<Outcome | null> {
  const { pictures, count, signal, onFrame, onProgress } = options;
  return inWorker(
    async (numerics) => {
      // Messages keep their order, so there is no need to wait for this one.
      void numerics.begin(scenario, pictures);
      let next = numerics.next();
      for (let index = 0; index < count; index++) {
        const result = await next;
        if (result.done) return result.value;
        if (signal.aborted) break;
        // The worker goes on while the page draws.
        if (index + 1 < count) next = numerics.next();
        onFrame(result.value, index);
      }
      void numerics.end();
      return null;
    },
    signal,
    onProgress,
  );
}
