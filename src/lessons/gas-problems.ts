import type { TypedScenario } from '../scenario/shape';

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
