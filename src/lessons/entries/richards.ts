import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'richards',
    title: 'Water seeps into soil',
    summary: 'Follow a wetting front, give each source of error its own estimate, and stop iterating early.',
    model: 'richards',
    load: async () => (await import('../richards')).richards,
  },
];
