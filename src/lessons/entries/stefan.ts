import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'stefan',
    title: 'Melt a shape',
    summary:
      'Draw a block of ice and watch it melt. Five errors each get an estimate, and none is reduced further than it needs.',
    model: 'stefan',
    load: async () => (await import('../stefan')).meltAShape,
  },
];
