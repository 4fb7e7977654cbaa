import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [
  {
    id: 'aquifer',
    title: 'Save the well',
    summary:
      'A spill drifts towards the drinking water. Place a pump that catches it, and see how far to trust the result.',
    model: 'groundwater',
    load: async () => (await import('../aquifer')).saveTheWell,
  },
  {
    id: 'infiltration',
    title: 'A leaking ditch',
    summary:
      'Water seeps down through dry soil, perches on clay, and arrives before the dye that it carries.',
    model: 'groundwater',
    load: async () => (await import('../infiltration')).aLeakingDitch,
  },
];
