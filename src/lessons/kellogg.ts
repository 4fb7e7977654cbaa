import type { Lesson } from './lesson';

export const kellogg: Lesson = {
  scenario: {
    version: 1,
    title: 'Kellogg’s checkerboard',
    domain: {
      outer: [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ],
      regions: [
        {
          name: 'upper right',
          polygon: [
            [0, 0],
            [1, 0],
            [1, 1],
            [0, 1],
          ],
        },
        {
          name: 'lower left',
          polygon: [
            [0, 0],
            [-1, 0],
            [-1, -1],
            [0, -1],
          ],
        },
      ],
    },
    mesh: { kind: 'grid', nx: 4, ny: 4 },
    parameters: { beta: 0.1, R: 'cot(pi beta/4)^2', tau: 'pi/4 - pi/(2 beta)' },
    sliders: { beta: { min: 0.1, max: 1 } },
    model: {
      id: 'diffusion',
      data: { K: '1', f: '0' },
      regions: { 'upper right': { K: 'R' }, 'lower left': { K: 'R' } },
      exact:
        'r^beta (theta < pi/2 ? cos((pi/2 - tau) beta) cos((theta - pi/4) beta)' +
        ' : theta < pi ? cos(pi beta/4) cos((theta - pi + tau) beta)' +
        ' : theta < 3 pi/2 ? cos(tau beta) cos((theta - 5 pi/4) beta)' +
        ' : cos(pi beta/4) cos((theta - 3 pi/2 - tau) beta))',
    },
    adapt: { maxSteps: 100, maxDofs: 10_000 },
  },
};
