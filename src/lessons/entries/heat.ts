import type { CatalogueEntry } from '../lesson';

export const entries: CatalogueEntry[] = [];
