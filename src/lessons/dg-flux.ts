import { balances, isEquilibrated, largestJump, ROUND_OFF } from './fluxes';
import type { Lesson, Live } from './lesson';
import { rectangle } from './shapes';
import { dolejsiErnVohralik } from './sources';
import { between, claim, effectivity, effectivityOf, formula, isBound, near, text, up } from './writing';

const shrinking: Live<number> = (run, before) =>
  before.last.components.potential / run.last.components.potential;

export const dgFlux: Lesson = {
  scenario: {
    version: 1,
    title: 'A flux for free',
    domain: { outer: rectangle(0, 0, 1, 1) },
    mesh: { kind: 'delaunay', size: 0.4 },
    model: { id: 'diffusion', exact: 'sin(pi x) sin(pi y)', boundary: { default: { dirichlet: '0' } } },
    scheme: { id: 'dg', degree: 1 },
    estimator: { id: 'direct' },
    adapt: { marking: 'uniform', maxSteps: 3 },
  },
  sources: [
    {
      authors: 'Mozolevski and Valmorbida',
      year: 2016,
      title:
        'Efficient equilibrated flux reconstruction in high order Raviart–Thomas space for discontinuous Galerkin methods',
    },
    dolejsiErnVohralik,
  ],
  cover: { step: 1, field: 'flux', change: { scheme: { degree: 3 } } },
  pages: [
    {
      title: 'Gaps, at a price',
      change: { adapt: { maxSteps: 1 } },
      view: { surface: true },
      text: [
        text`In a *discontinuous Galerkin* scheme every triangle has a polynomial of its own. Nothing forces neighbours to meet. Instead the weak form gets terms on the edges, among them a fine for each gap $[\![u_h]\!]$:`,
        formula`\sum_{\text{edges }e}\frac{\alpha}{|e|}\int_e[\![u_h]\!]\,[\![v]\!]`,
        claim(
          ({ last }) => last.components.potential > 0.01,
        )`With the *penalty* $\alpha=10$, closing the gaps takes a potential repair of ${(run) => run.last.components.potential}.`,
      ],
      question: 'What does a hundred times the penalty do to that repair?',
      answers: [
        ['Hardly anything', (run, before) => shrinking(run, before) < 3],
        ['It shrinks about tenfold', (run, before) => between(shrinking(run, before), 3, 30)],
        ['It shrinks about a hundredfold', (run, before) => between(shrinking(run, before), 30, 300)],
      ],
      trial: { label: 'Set α to 1000', change: { scheme: { penalty: 1000 } } },
      explanation: [
        claim((run, before) => shrinking(run, before) > 30)`It is ${shrinking} times smaller.`,
        text`The gaps close like $1/\alpha$, so $\alpha[\![u_h]\!]$ does not go away. That product acts as a flow of heat across the edge, and the next page puts it to use.`,
      ],
    },
    {
      title: 'The scheme has already done the work',
      change: { model: { data: { f: '1' }, exact: null }, adapt: { maxSteps: 1 } },
      view: { field: 'raw-flux' },
      text: [
        text`This scheme may be tested with a function that is 1 on one triangle and 0 elsewhere. All that is then left of the weak form is`,
        formula`\int_{\partial K}\underbrace{-\{\nabla u_h\}\cdot n+\tfrac{\alpha}{|e|}[\![u_h]\!]}_{\text{the scheme's own flux}}=\int_K f,`,
        text`where $\{\cdot\}$ is the mean of the two sides. Take these values as the flow of $\sigma_h$ through the edges, and fill in each triangle on its own. This page has $f=1$.`,
      ],
      question: 'No patch problem has been solved. Which rules does this flux obey?',
      answers: [
        [
          'It has no jumps, but does not balance',
          (run) => largestJump(run.frame(1), 'flux') < ROUND_OFF && !balances(run.frame(1), 'flux', 1),
        ],
        [
          'It balances, but jumps',
          (run) => largestJump(run.frame(1), 'flux') > ROUND_OFF && balances(run.frame(1), 'flux', 1),
        ],
        ['Both: it is equilibrated', (run) => isEquilibrated(run.frame(1), 1)],
      ],
      trial: { label: 'Show the direct flux', view: { beside: 'flux' } },
      explanation: [
        'Both neighbours use the same value on their edge, so nothing jumps. And the balance is the equation above.',
        claim(
          (run) => isBound(run.last) && isEquilibrated(run.frame(1), 1),
        )`The raw flux jumps by up to ${(run) => largestJump(run.frame(1), 'raw-flux')}. The direct flux does not, and proves that the error is at most ${(run) => up(run.last.estimate)}.`,
      ],
    },
    {
      title: 'What the short cut costs',
      change: { estimator: { others: ['patch'] } },
      text: [
        text`The direct flux takes what the scheme gives. The patchwise one searches for the nearest flux, so we expect a tighter bound from it. We compare their *effectivities*,`,
        formula`I_{\mathrm{eff}}=\text{bound}\,/\,\text{true error}.`,
        claim(({ last }) =>
          between(effectivityOf(last, 'patch'), 1, effectivity(last)),
        )`With degree 1 the direct flux has ${(run) => effectivity(run.last)}, and the patchwise flux ${(run) => effectivityOf(run.last, 'patch')}.`,
      ],
      question: 'What will the direct flux have with degree 4?',
      answers: [
        [
          'About the same as now',
          (run, before) => near(effectivity(run.last), effectivity(before.last), 0.2),
        ],
        ['About four times as much', (run, before) => effectivity(run.last) > 2 * effectivity(before.last)],
        ['Less than 1', (run) => effectivity(run.last) < 1],
      ],
      trial: { label: 'Use degree 4', change: { scheme: { degree: 4 } } },
      explanation: [
        claim(({ last }) =>
          between(effectivityOf(last, 'patch'), 1, effectivity(last)),
        )`It has ${(run) => effectivity(run.last)}, and the patchwise flux ${(run) => effectivityOf(run.last, 'patch')}.`,
        'Both bounds are guaranteed. The direct one is somewhat looser, and needs no system that joins triangles.',
      ],
    },
  ],
};
