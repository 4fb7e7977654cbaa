import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'robust-convection',
    title: 'A bound that keeps up with the flow',
    summary: 'As diffusion fades, the energy bound overshoots ever more. In a stronger norm it does not.',
    model: 'convection',
    load: async () => (await import('../robust-convection')).robustConvection,
  },
];
