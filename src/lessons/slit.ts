import type { Lesson } from './lesson';

export const slit: Lesson = {
  scenario: {
    version: 1,
    title: 'A slit',
    // An outline may not touch itself, so the slit is a thin wedge; the exponent belongs to its angle.
    domain: {
      outer: [
        [0, 0],
        [1, 0],
        [1, 1],
        [-1, 1],
        [-1, -1],
        [1, -1],
        [1, -0.01],
      ],
    },
    mesh: { kind: 'delaunay', size: 0.7 },
    parameters: { alpha: 'pi/(2 pi - atan(0.01))' },
    model: { id: 'diffusion', data: { f: '0' }, exact: 'r^alpha sin(alpha theta)' },
    adapt: { maxSteps: 40 },
  },
};
