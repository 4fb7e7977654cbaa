import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'heartbeat',
    title: 'Heartbeat',
    summary:
      'Set off a wave in heart tissue, curl it into a spiral, and see why a small residual is not a small error.',
    model: 'monodomain',
    load: async () => (await import('../heartbeat')).heartbeat,
  },
];
