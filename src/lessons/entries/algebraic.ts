import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'stop-the-solver',
    title: 'Stop the solver',
    summary:
      'An unfinished linear solve has an error of its own. Estimate it, and stop once it no longer matters.',
    model: 'diffusion',
    load: async () => (await import('../stop-the-solver')).stopTheSolver,
  },
];
