import type { Engine } from '../../engine';

export const engines: Record<string, () => Promise<Engine>> = {
  groundwater: async () => (await import('./engine')).runGroundwater,
};
