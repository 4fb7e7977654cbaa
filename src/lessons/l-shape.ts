import type { Lesson } from './lesson';

export const lShape: Lesson = {
  scenario: {
    version: 1,
    title: 'The L-shaped domain',
    domain: {
      outer: [
        [0, 0],
        [1, 0],
        [1, 1],
        [-1, 1],
        [-1, -1],
        [0, -1],
      ],
    },
    mesh: { kind: 'grid', nx: 4, ny: 4 },
    model: { id: 'diffusion', data: { f: '0' }, exact: 'r^(2/3) sin(2 theta/3)' },
  },
};
