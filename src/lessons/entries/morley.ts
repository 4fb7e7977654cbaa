import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'morley',
    title: 'The error of a staircase',
    summary:
      'One value on each cell has no slope to measure. A curved interpolant has, on squares with hanging nodes too.',
    model: 'convection',
    load: async () => (await import('../morley')).morley,
  },
];
