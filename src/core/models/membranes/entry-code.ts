import type { Engine } from '../../engine';

export const engines: Record<string, () => Promise<Engine>> = {
  membranes: async () => (await import('./engine')).runMembranes,
};
