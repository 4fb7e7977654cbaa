import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'boxes',
    title: 'A box round every vertex',
    summary:
      'Balance the flux on boxes, estimate by jumps or by averaging, and follow benzene through the ground.',
    model: 'convection',
    load: async () => (await import('../boxes')).boxes,
  },
];
