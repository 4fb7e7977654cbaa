import type { Lesson } from './lesson';
import { coarsest, finest, isFinestAt } from './meshes';
import { doerfler, dolejsiErnVohralik } from './sources';
import { claim, formula, near, text } from './writing';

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

  sources: [doerfler, dolejsiErnVohralik],
  cover: { step: 6, field: 'solution' },
  pages: [
    {
      title: 'One bad corner',
      view: { field: 'mesh' },
      text: [
        text`Near a corner of angle $\omega$ with fixed values on both sides, a solution behaves like $r^{\pi/\omega}$, where $r$ is the distance to the corner. The inner corner of an L has $\omega=3\pi/2$, and with the angle $\theta$ round it, this lesson’s exact solution is`,
        formula`u=r^{2/3}\sin\tfrac23\theta.`,
        text`Its gradient grows like $r^{-1/3}$, without limit. Such a point is called a *singularity*.`,
        claim(
          (run) => near(run.slope('error'), -0.5) && isFinestAt(run.frame(-1), [0, 0]),
        )`The adaptive run puts its smallest triangles there, and its error has the slope ${(run) => run.slope('error')}, as if $u$ were smooth.`,
      ],
      question: 'Which slope will the error have if every triangle is refined at every step?',
      answers: [
        ['Still $-1/2$', (run) => near(run.slope('error'), -1 / 2)],
        ['$-1/3$', (run) => near(run.slope('error'), -1 / 3)],
        ['$-2/3$', (run) => near(run.slope('error'), -2 / 3)],
      ],
      trial: {
        label: 'Refine uniformly',
        change: { adapt: { marking: 'uniform' } },
        view: { field: 'error' },
      },
      explanation: [
        claim((run) => near(run.slope('error'), -1 / 3))`The slope is ${(run) => run.slope('error')}.`,
        text`Triangles of size $h$ at the corner leave an error of about $h^{2/3}$, however well the rest is solved. On a uniform mesh $h\approx N^{-1/2}$, which makes $N^{-1/3}$.`,
      ],
    },
    {
      title: 'A higher degree alone is no cure',
      change: { scheme: { degree: 3 }, adapt: { marking: 'uniform', maxDofs: 8000 } },
      view: { field: 'error' },
      text: [
        text`For a smooth solution, degree 3 gives the slope $-3/2$. But no polynomial follows $r^{2/3}$ into the corner.`,
        claim((run) =>
          near(run.slope('error'), -1 / 3),
        )`With degree 3 and uniform refinement the slope is ${(run) => run.slope('error')}, no better than with degree 1.`,
      ],
      question: 'Which slope will degree 3 have on adaptive meshes?',
      answers: [
        ['Still $-1/3$', (run) => near(run.slope('error'), -1 / 3)],
        ['$-1/2$, as degree 1 has', (run) => near(run.slope('error'), -1 / 2)],
        ['$-3/2$, or even steeper at first', (run) => run.slope('error') < -1.45],
      ],
      trial: { label: 'Refine adaptively', change: { adapt: { marking: 'doerfler', maxDofs: 3000 } } },
      explanation: [
        claim((run) =>
          isFinestAt(run.frame(-1), [0, 0]),
        )`The slope is ${(run) => run.slope('error')}. The largest triangle is now ${(run) => coarsest(run.frame(-1)) / finest(run.frame(-1))} times as wide as those at the corner.`,
        text`A mesh that shrinks towards the singularity gives every degree its full rate back. The slope is even steeper than $-3/2$ while the corner catches up with the rest. The estimator finds that mesh without being told of the corner.`,
      ],
    },
  ],
};
