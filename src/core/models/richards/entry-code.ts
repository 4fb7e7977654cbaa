import type { Engine } from '../../engine';

export const engines: Record<string, () => Promise<Engine>> = {
  richards: async () => (await import('./engine')).runRichards,
};
