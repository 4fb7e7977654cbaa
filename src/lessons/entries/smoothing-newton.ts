import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'smoothing-newton',
    title: 'Smoothing Newton',
    summary: 'Newton’s method crawls along a kink. Round it off, and let the estimators sharpen it again.',
    model: 'membranes',
    load: async () => (await import('../smoothing-newton')).smoothingNewton,
  },
];
