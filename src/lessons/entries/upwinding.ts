import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'upwinding',
    title: 'Look upwind',
    summary:
      'A fast flow makes centred schemes oscillate. Upwinding calms them, and the bound names its price.',
    model: 'convection',
    load: async () => (await import('../upwinding')).upwinding,
  },
];
