import type { Engine } from '../../engine';

export const engines: Record<string, () => Promise<Engine>> = {
  stefan: async () => (await import('./engine')).runStefan,
};
