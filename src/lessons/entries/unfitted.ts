import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'cut-interface',
    title: 'Cutting through the mesh',
    summary: 'Drag one material through a mesh that ignores it, and watch the flux bend at its border.',
    model: 'diffusion',
    load: async () => (await import('../cut-interface')).cutInterface,
  },
];
