import type { RunOptions } from './adapt/mesh-loop';
import type { Frame, Outcome } from './frame';
import type { Scenario } from './scenario';

export type Engine = (scenario: Scenario, options: RunOptions) => AsyncGenerator<Frame, Outcome>;

/** Loads the engine of a method that has a loop or a problem of its own. Null if the scenario does not use it. */
export type SpecialEngine = (scenario: Scenario) => Promise<Engine> | null;
