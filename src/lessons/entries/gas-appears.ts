import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'gas-appears',
    title: 'Gas appears',
    summary:
      'Hydrogen dissolves in wet clay until the water is full. One constraint decides where gas forms.',
    model: 'two-phase',
    load: async () => (await import('../gas-appears')).gasAppears,
  },
];
