import type { Engine } from '../../engine';

export const engines: Record<string, () => Promise<Engine>> = {
  'fokker-planck': async () => (await import('./engine')).runFokkerPlanck,
};
