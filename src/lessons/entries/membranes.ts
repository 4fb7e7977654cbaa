import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'membranes',
    title: 'Two membranes touch',
    summary:
      'Press two sheets together. The error is bounded even while they pass through each other, and that tells both solvers when to stop.',
    model: 'membranes',
    load: async () => (await import('../membranes')).twoMembranes,
  },
];
