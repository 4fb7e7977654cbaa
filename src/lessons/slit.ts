import type { Lesson, Run } from './lesson';
import { finest, isFinestAt } from './meshes';
import { doerfler } from './sources';
import { between, claim, formula, near, text } from './writing';

/** By what factor the unknowns grow while the error is halved. */
const halving = (run: Run): number => 2 ** (-1 / run.slope('error'));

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

  sources: [doerfler],
  cover: { step: 9, field: 'solution' },
  pages: [
    {
      title: 'The tip of a crack',
      text: [
        text`Open a corner as far as it goes, to $\omega=2\pi$, and it becomes the tip of a crack. The exponent $\pi/\omega$ falls to its least value:`,
        formula`u\approx r^{1/2}\sin\tfrac12\theta`,
        'This lesson’s crack is a very thin wedge from the middle of a square to its right side.',
        claim(
          (run) => near(run.slope('error'), -0.5, 0.15) && isFinestAt(run.frame(-1), [0, 0]),
        )`The adaptive run has the slope ${(run) => run.slope('error')}, with triangles of size ${(run) => finest(run.frame(-1))} at the tip.`,
      ],
      question: 'On uniform meshes, how many times more unknowns does it take to halve the error?',
      answers: [
        ['About 4 times', (run) => between(halving(run), 3, 6)],
        ['About 8 times', (run) => between(halving(run), 6, 11)],
        ['About 16 times', (run) => between(halving(run), 11, 22)],
      ],
      trial: {
        label: 'Refine uniformly',
        change: { adapt: { marking: 'uniform' } },
        view: { field: 'error' },
      },
      explanation: [
        claim((run) =>
          near(run.slope('error'), -0.25, 0.15),
        )`The slope is ${(run) => run.slope('error')}, which means ${halving} times the unknowns for half the error.`,
        text`The error goes like $h^{1/2}\approx N^{-1/4}$. With the adaptive slope of $-1/2$, four times the unknowns are enough.`,
      ],
    },
    {
      title: 'How many triangles to mark',
      change: { adapt: { maxDofs: 3000 } },
      view: { step: 6, phase: 'mark' },
      text: [
        text`Dörfler’s rule marks the fewest triangles that together carry a share $\theta$ of the squared estimate. The setting is called *Bulk*, under Adaptivity.`,
        formula`\sum_{K\text{ marked}}\eta_K^2\ \ge\ \theta\sum_{K}\eta_K^2`,
        claim(
          (run) => run.frame(6).marked!.triangles.length < run.steps[5].elements / 4,
        )`With $\theta=0.5$, step 6 marks only ${(run) => run.frame(6).marked!.triangles.length} of ${(run) => run.steps[5].elements} triangles. The others are dimmed, and red dots stand for marked ones too small to see.`,
      ],
      question: text`What does $\theta=0.99$ change, for the same limit on the unknowns?`,
      answers: [
        [
          'Fewer steps, and a smaller error',
          (run, before) => run.steps.length < before.steps.length && run.last.error! < before.last.error!,
        ],
        [
          'Fewer steps, but a larger error',
          (run, before) => run.steps.length < before.steps.length && run.last.error! > before.last.error!,
        ],
        ['More steps', (run, before) => run.steps.length > before.steps.length],
      ],
      trial: { label: 'Set θ to 0.99', change: { adapt: { theta: 0.99 } }, view: { step: 3 } },
      explanation: [
        claim(
          (run, before) => run.last.error! > before.last.error!,
        )`It takes ${(run) => run.steps.length} steps in place of ${(_, before) => before.steps.length}, and ends at the error ${(run) => run.last.error!} in place of ${(_, before) => before.last.error!}.`,
        text`A step can only halve the triangles at the tip, so the tip needs many steps. A large $\theta$ spends the unknowns elsewhere before it has had them.`,
      ],
    },
  ],
};
