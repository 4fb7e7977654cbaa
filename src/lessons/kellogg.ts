import type { Lesson, Run } from './lesson';
import { finest, isFinestAt } from './meshes';
import { rectangle } from './shapes';
import { caiCaiZhang } from './sources';
import { between, claim, effectivity, errorOf, formula, isBound, near, reading, text } from './writing';

const left = (run: Run): number => errorOf(run.last) / errorOf(run.first);

export const kellogg: Lesson = {
  scenario: {
    version: 1,
    title: 'Kellogg’s checkerboard',
    domain: {
      outer: rectangle(-1, -1, 1, 1),
      regions: [
        {
          name: 'upper right',
          polygon: rectangle(0, 0, 1, 1),
        },
        {
          name: 'lower left',
          polygon: rectangle(0, 0, -1, -1),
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

  sources: [
    { authors: 'Kellogg', year: 1975, title: 'On the Poisson equation with intersecting interfaces' },
    caiCaiZhang,
  ],
  cover: { step: 40, field: 'solution' },
  pages: [
    {
      title: 'A singularity without a corner',
      text: [
        text`The upper right and lower left squares of a checkerboard conduct $R$ times better than the other two. They touch at one point only, and much of the heat squeezes through it. At the distance $r$ from it, the solution is a power of $r$ times a function $\mu$ of the angle:`,
        formula`u=r^\beta\mu(\theta),\qquad R=\cot^2\tfrac{\pi\beta}{4}.`,
        text`A contrast of $R\approx161$ gives $\beta=0.1$. Come a thousand times nearer to the point, and $r^{0.1}$ has only halved.`,
        claim((run) =>
          isFinestAt(run.frame(-1), [0, 0]),
        )`After ${(run) => run.steps.length} adaptive steps the triangles at the centre have the size ${(run) => finest(run.frame(-1))}, and the error is ${(run) => errorOf(run.last)}.`,
      ],
      question:
        'Uniform refinement takes the mesh from 25 unknowns to over 4,000. What is left of the first error?',
      answers: [
        ['Less than a tenth', (run) => left(run) < 0.1],
        ['About a quarter', (run) => between(left(run), 0.15, 0.35)],
        ['About half', (run) => between(left(run), 0.35, 0.65)],
      ],
      trial: {
        label: 'Refine uniformly',
        change: { adapt: { marking: 'uniform' } },
        view: { surface: true },
      },
      explanation: [
        claim(
          (run) => run.first.dofs === 25 && run.last.dofs > 4000,
        )`The error falls from ${(run) => errorOf(run.first)} to ${(run) => errorOf(run.last)} only.`,
        text`In the long run it goes like $h^{0.1}\approx N^{-0.05}$: each halving of the error then takes a million times more unknowns. Here adaptivity is the only way.`,
      ],
    },
    {
      title: 'A milder contrast',
      change: { adapt: { maxDofs: 600 } },
      view: { surface: true },
      sliders: ['beta'],
      text: [
        text`The exponent $\beta$ sets the contrast: $\beta=1$ is one material throughout, and $\beta=0.5$ is $R\approx5.8$.`,
        reading(
          (run) => isBound(run.last) && effectivity(run.last) >= 1,
        )`The bound is ${(run) => effectivity(run.first)} times the true error on the first mesh, and ${(run) => effectivity(run.last)} times on the last.`,
      ],
      question: text`With $\beta=0.5$, how does the bound compare with the error on the first mesh?`,
      answers: [
        [
          'It is closer to it than now',
          (run, before) => between(effectivity(run.first), 1, 0.9 * effectivity(before.first)),
        ],
        [
          'The ratio stays the same',
          (run, before) => near(effectivity(run.first), effectivity(before.first)),
        ],
        ['It falls below the error', (run) => effectivity(run.first) < 1],
      ],
      trial: { label: 'Set β to 0.5', change: { parameters: { beta: 0.5 } } },
      explanation: [
        claim(
          (run, before) => effectivity(before.first) > 2 * effectivity(run.first),
        )`On the first mesh the ratio is ${(run) => effectivity(run.first)}. At $\beta=0.1$ it was ${(_, before) => effectivity(before.first)}.`,
        'The bound holds for any contrast. But its flux must cross edges, so it cannot pass through a point. It takes a detour through the poor conductor, and that is costly until the triangles there are tiny.',
      ],
    },
  ],
};
