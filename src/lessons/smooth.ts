import type { Lesson } from './lesson';

export const smooth: Lesson = {
  scenario: {
    version: 1,
    title: 'A smooth solution',
    domain: {
      outer: [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ],
    },
    mesh: { kind: 'grid', nx: 4, ny: 4 },
    model: { id: 'diffusion', exact: 'sin(2 pi x) sin(2 pi y)', boundary: { default: { dirichlet: '0' } } },
  },
};
