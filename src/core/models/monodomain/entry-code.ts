import type { Engine } from '../../engine';

export const engines: Record<string, () => Promise<Engine>> = {
  monodomain: async () => (await import('./engine')).runMonodomain,
};
