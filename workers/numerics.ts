import { transfer } from 'comlink';
import type { Frame, Outcome } from '../src/core/frame';
import { run } from '../src/core/run';
import type { Scenario } from '../src/core/scenario';
import { buffersOf } from './transfer';

export interface Progress {
  phase: 'mesh' | 'solve' | 'estimate' | 'refine';
  dofs: number;
}

/** What the page may call, through `inWorker`. Any other function of the core joins as a method here. */
export class Numerics {
  private frames?: AsyncGenerator<Frame, Outcome>;
  private report?: (progress: Progress) => void;

  /** One listener for the worker's whole life, since each proxy holds a message channel open. */
  listen(listener: (progress: Progress) => void): void {
    this.report = listener;
  }

  /** The page asks for each frame, so it abandons a run by asking no more. */
  begin(scenario: Scenario, pictures: boolean): void {
    this.frames = run(scenario, { pictures, onPhase: (phase, dofs) => this.report?.({ phase, dofs }) });
  }

  async next(): Promise<IteratorResult<Frame, Outcome>> {
    const result = await this.frames!.next();
    return transfer(result, [...buffersOf(result.value)]);
  }

  /** Lets go of the run's memory. */
  async end(): Promise<void> {
    await this.frames?.return({ stopped: 'end' });
  }

  /** Loads and compiles what a run needs. */
  async warmUp(scenario: Scenario): Promise<void> {
    for await (const _ of run({ ...scenario, adapt: { ...scenario.adapt, maxSteps: 3 } }));
  }
}
