import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'hp',
    title: 'Smaller triangles or a higher degree?',
    summary: 'Each triangle chooses for itself, and the error falls faster than any fixed degree allows.',
    model: 'diffusion',
    load: async () => (await import('../hp')).hp,
  },
];
