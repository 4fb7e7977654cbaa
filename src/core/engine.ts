import type { RunOptions } from './adapt/mesh-loop';
import type { Frame, Outcome } from './frame';
import type { Scenario } from './scenario';

export type Engine = (scenario: Scenario, options: RunOptions) => AsyncGenerator<Frame, Outcome>;
