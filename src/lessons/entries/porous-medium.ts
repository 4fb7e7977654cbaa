import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'porous-medium',
    title: 'Porous medium',
    summary:
      'Gas spreads behind a sharp front. The scheme never gains energy, and Newton stops as soon as it may.',
    model: 'fokker-planck',
    load: async () => (await import('../porous-medium')).porousMedium,
  },
];
