import { expose, transfer } from 'comlink';
import type { Frame, Outcome } from '../src/core/frame';
import { run } from '../src/core/run';
import type { Scenario } from '../src/core/scenario';
import { buffersOf, carryInputErrors } from './transfer';

export interface Progress {
  phase: 'mesh' | 'solve' | 'estimate' | 'refine';
  dofs: number;
}

let frames: AsyncGenerator<Frame, Outcome> | undefined;
let report: (progress: Progress) => void = () => {};

/** What the page may call, through `inWorker`. Any other function of the core joins by an entry here. */
const numerics = {
  /** One listener for the worker's whole life, since each proxy holds a message channel open. */
  listen(listener: (progress: Progress) => void): void {
    report = listener;
  },

  /** The page asks for each frame, so it abandons a run by asking no more. */
  begin(scenario: Scenario, pictures: boolean): void {
    frames = run(scenario, { pictures, onPhase: (phase, dofs) => report({ phase, dofs }) });
  },

  async next(): Promise<IteratorResult<Frame, Outcome>> {
    const result = await frames!.next();
    return transfer(result, [...buffersOf(result.value)]);
  },

  /** Lets go of the run's memory. */
  async end(): Promise<void> {
    await frames?.return({ stopped: 'end' });
    frames = undefined;
  },

  /** Loads and compiles what a run needs. */
  async warmUp(scenario: Scenario): Promise<void> {
    for await (const _ of run({ ...scenario, adapt: { ...scenario.adapt, maxSteps: 3 } }));
  },
};

export type Numerics = typeof numerics;

carryInputErrors();
expose(numerics);
