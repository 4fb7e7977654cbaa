import type { Lesson } from './lesson';

export interface CatalogueEntry {
  id: string;
  title: string;
  summary: string;
  model: string;
  load(): Promise<Lesson>;
}

/** In the order of the course. A lesson's text and scenarios load on demand. */
export const chapters: { title: string; lessons: CatalogueEntry[] }[] = [
  {
    title: 'Four classic problems',
    lessons: [
      {
        id: 'smooth',
        title: 'A smooth solution',
        summary: 'With nothing singular, the degree sets the rate and the bound is nearly exact.',
        model: 'diffusion',
        load: async () => (await import('./smooth')).smooth,
      },
      {
        id: 'l-shape',
        title: 'The L-shaped domain',
        summary: 'One corner spoils the convergence everywhere, and adaptivity restores it.',
        model: 'diffusion',
        load: async () => (await import('./l-shape')).lShape,
      },
      {
        id: 'slit',
        title: 'A slit',
        summary: 'The tip of a crack: the strongest singularity that a corner with fixed values can have.',
        model: 'diffusion',
        load: async () => (await import('./slit')).slit,
      },
      {
        id: 'kellogg',
        title: 'Kellogg’s checkerboard',
        summary: 'Four materials meet at a point, and the mesh is graded by twenty orders of magnitude.',
        model: 'diffusion',
        load: async () => (await import('./kellogg')).kellogg,
      },
    ],
  },
];

export const catalogue: CatalogueEntry[] = chapters.flatMap(({ lessons }) => lessons);
