import type { Engine } from '../../engine';

export const engines: Record<string, () => Promise<Engine>> = {
  'two-phase': async () => (await import('./engine')).runTwoPhase,
};
