import type { TypedScenario } from '../scenario/shape';
import type { Change } from './lesson';
import { rectangle } from './shapes';

/** Hydrogen enters a column of clay at its left end, for ten years. */
export const column: TypedScenario = {
  version: 1,
  title: 'Gas appears',
  domain: { interval: [0, 2] },
  mesh: { kind: 'grid', nx: 100 },
  parameters: { Q: 0.6 },
  sliders: { Q: { min: 0.05, max: 5, scale: 'log' } },
  model: { id: 'two-phase', data: { f: 0 }, boundary: { left: { neumann: 'Q' } } },
  time: { end: 10, step: 0.25 },
  adapt: { marking: 'none' },
};

/** It enters from the walls of a hole, until the time T. */
export const canister: Change = {
  domain: {
    interval: undefined,
    outer: rectangle(0, 0, 2.4, 1.6),
    holes: [rectangle(0.7, 0.7, 1.3, 0.9)],
    parts: [{ name: 'canister', ring: 1, edges: [0, 1, 2, 3] }],
  },
  mesh: { kind: 'delaunay', size: 0.12 },
  parameters: { Q: 3, T: 6 },
  model: { boundary: { canister: { neumann: 't <= T ? Q : 0' } } },
  time: { end: 6, step: 0.3 },
};
