import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'plume',
    title: 'Guaranteed is not sharp',
    summary: 'For a drifting puff the bound is far too large, and still tells the mesh where to go.',
    model: 'transport',
    load: async () => (await import('../plume')).plume,
  },
];
