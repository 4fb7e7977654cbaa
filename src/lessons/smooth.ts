import type { Lesson, Live } from './lesson';
import { rectangle } from './shapes';
import { dolejsiErnVohralik } from './sources';
import { between, claim, effectivity, errorOf, formula, isBound, near, text, up } from './writing';

/** The unknowns with which a run first reaches the last error of the run before. */
const matching: Live<number> = (run, before) =>
  run.steps.find((step) => errorOf(step) <= errorOf(before.last))?.dofs ?? NaN;

export const smooth: Lesson = {
  scenario: {
    version: 1,
    title: 'A smooth solution',
    domain: {
      outer: rectangle(0, 0, 1, 1),
    },
    mesh: { kind: 'grid', nx: 4, ny: 4 },
    model: { id: 'diffusion', exact: 'sin(2 pi x) sin(2 pi y)', boundary: { default: { dirichlet: '0' } } },
  },

  sources: [dolejsiErnVohralik],
  cover: { step: 3, field: 'solution', change: { adapt: { marking: 'uniform' } } },
  pages: [
    {
      title: 'The degree sets the rate',
      text: [
        text`The exact solution of this lesson is $u=\sin 2\pi x\,\sin 2\pi y$. It has derivatives of every order, so only the degree $p$ of the polynomials limits how fast the error falls with the size $h$ of the triangles, or the number $N$ of unknowns:`,
        formula`\|\nabla(u-u_h)\|\approx C\,h^p\approx C'N^{-p/2}`,
        claim((run) =>
          near(run.slope('error'), -0.5),
        )`With $p=1$ the true error has the slope ${(run) => run.slope('error')} in the plot.`,
      ],
      question: 'How many unknowns does degree 3 need to match the last error of degree 1?',
      answers: [
        ['More than half as many', (run, before) => matching(run, before) > before.last.dofs / 2],
        [
          'Between a half and a tenth',
          (run, before) => between(matching(run, before) / before.last.dofs, 0.1, 0.5),
        ],
        ['Less than a tenth', (run, before) => matching(run, before) < before.last.dofs / 10],
      ],
      trial: { label: 'Use degree 3', change: { scheme: { degree: 3 }, adapt: { maxDofs: 8000 } } },
      explanation: [
        claim((run) =>
          near(run.slope('error'), -1.5, 0.15),
        )`It gets there with ${matching} unknowns, against ${(_, before) => before.last.dofs}. The slope is now ${(run) => run.slope('error')}, where the formula says $-3/2$.`,
        'Where a solution is smooth, a higher degree buys far more than a finer mesh.',
      ],
    },
    {
      title: 'The bound keeps up',
      change: { mesh: { kind: 'grid', nx: 8, ny: 8 }, adapt: { maxSteps: 1 } },
      view: { surface: true },
      text: [
        text`The *effectivity* is the bound $\eta$ over the true error. It cannot be less than 1, and the nearer to 1 the better.`,
        formula`I_{\mathrm{eff}}=\frac{\eta}{\|\nabla(u-u_h)\|}`,
        claim((run) =>
          isBound(run.last),
        )`On this mesh, with degree 1, the bound is ${(run) => up(run.last.estimate)} and the effectivity ${(run) => effectivity(run.last)}.`,
      ],
      question: 'Degree 6 will make the error tiny. What becomes of the effectivity?',
      answers: [
        ['It stays below 1.2', (run) => between(effectivity(run.last), 1, 1.2)],
        ['It rises to about 6', (run) => between(effectivity(run.last), 3, 12)],
        ['It rises to about 36', (run) => effectivity(run.last) > 12],
      ],
      trial: { label: 'Use degree 6', change: { scheme: { degree: 6 } } },
      explanation: [
        claim(
          (run, before) => errorOf(run.last) < 1e-4 * errorOf(before.last),
        )`The error has fallen from ${(_, before) => errorOf(before.last)} to ${(run) => errorOf(run.last)}, and the effectivity is ${(run) => effectivity(run.last)}.`,
        'This is a theorem, too: the factor by which the flux repair can exceed the error depends on the shape of the triangles, but not on the degree.',
      ],
    },
  ],
};
