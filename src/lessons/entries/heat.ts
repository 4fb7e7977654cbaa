import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'heat',
    title: 'Space against time',
    summary: 'The bound has a part for the mesh and a part for the steps. Work on the smaller one is wasted.',
    model: 'heat',
    load: async () => (await import('../heat')).heat,
  },
];
