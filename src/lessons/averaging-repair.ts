import type { Step } from '../core/frame';
import { averagedOutflows, isEquilibrated, largest, ROUND_OFF } from './fluxes';
import type { Lesson, Run } from './lesson';
import { polygon } from './shapes';
import { between, claim, effectivity, effectivityOf, formula, isBound, text, up } from './writing';

/** The worst imbalance of a triangle under the averaged flux, as a share of its source f = 1. */
const imbalance = (run: Run): number => largest(averagedOutflows(run.frame(1)).map((outflow) => outflow - 1));

const others = ['averaging-global', 'patch'];
const effectivities = (step: Step): number[] => [
  effectivity(step),
  ...others.map((id) => effectivityOf(step, id)),
];
const gain = ({ last }: Run): number => effectivity(last) / effectivityOf(last, 'averaging-global');

export const averagingRepair: Lesson = {
  scenario: {
    version: 1,
    title: 'Average, then repair',
    domain: { outer: polygon(0, 0, 2, 0, 1.5, 1.5, 0.25, 1.25) },
    mesh: { kind: 'delaunay', size: 0.5 },
    model: { id: 'diffusion', data: { f: '1' } },
    estimator: { id: 'averaging-walk' },
    adapt: { maxDofs: 2000 },
  },
  sources: [
    {
      authors: 'Cuiyu He',
      year: null,
      title: 'Equilibrated averaging residual method: a general approach to conservative flux recovery',
    },
  ],
  cover: { step: 2, field: 'flux' },
  pages: [
    {
      title: 'Split the difference',
      change: { adapt: { maxSteps: 1 } },
      view: { field: 'raw-flux' },
      text: [
        text`Two triangles disagree on how much heat crosses their edge. The simplest peace is to take the mean of the two, written $\{\cdot\}$:`,
        formula`\tilde\sigma\cdot n=-\{\nabla u_h\}\cdot n`,
        text`This *averaged flux* has no jumps, and costs almost nothing. This lesson’s plate has $f=1$.`,
      ],
      question: 'Does the averaged flux balance the source on each triangle?',
      answers: [
        ['Exactly', (run) => imbalance(run) < ROUND_OFF],
        ['To within a few per cent', (run) => between(imbalance(run), ROUND_OFF, 0.1)],
        ['No: some triangles are far off', (run) => imbalance(run) > 0.1],
      ],
      trial: { label: 'Average and repair', view: { beside: 'flux' } },
      explanation: [
        claim(
          (run) => imbalance(run) > 0.1,
        )`After averaging, the worst triangle is off by ${(run) => 100 * imbalance(run)} % of its source.`,
        'So a correction follows. Hat functions share each triangle’s debt among its corners. Then we walk round each vertex, and every triangle hands its debt on to the next. The weak form makes sure that none is left when the walk closes.',
        claim(
          (run) => isEquilibrated(run.frame(1), 1) && isBound(run.last),
        )`The corrected flux is equilibrated, and bounds the error by ${(run) => up(run.last.estimate)}.`,
      ],
    },
    {
      title: 'A walk, or one large system',
      change: {
        model: { data: {}, exact: 'sin(2 x) sin(3 y)' },
        adapt: { marking: 'uniform', maxSteps: 3 },
      },
      text: [
        text`The corrected flux is $\sigma_h=\tilde\sigma+\sigma^\Delta$. Any correction that settles the debts will do:`,
        formula`\int_{\partial K}\sigma^\Delta\cdot n=\int_K f-\int_{\partial K}\tilde\sigma\cdot n`,
        'The walk needs only additions. One can also solve a system over all triangles, for the smallest corrections on the edges.',
        claim(
          (run) => effectivity(run.last) >= 1,
        )`On this page’s known solution, the walk’s bound is ${(run) => effectivity(run.last)} times the error.`,
      ],
      question: 'How much tighter is the bound from the large system?',
      answers: [
        ['Hardly at all', (run) => between(gain(run), 0.9, 1.1)],
        ['By about a quarter', (run) => between(gain(run), 1.1, 1.6)],
        ['By half or more', (run) => gain(run) > 1.6],
      ],
      trial: { label: 'Compare them in the plot', change: { estimator: { others } } },
      explanation: [
        claim(({ last }) =>
          effectivities(last).every((each) => each >= effectivityOf(last, 'patch') && each >= 1),
        )`It is ${(run) => effectivityOf(run.last, 'averaging-global')} times the error, against the walk’s ${(run) => effectivity(run.last)}. Patchwise equilibration, with a flux of higher degree, has ${(run) => effectivityOf(run.last, 'patch')}.`,
        'A debt can be settled close to where it arose, so the view of the whole mesh adds little.',
      ],
    },
    {
      title: 'The same recipe for other schemes',
      change: {
        scheme: { id: 'nonconforming' },
        estimator: { id: 'averaging-totals' },
        adapt: { maxSteps: 1 },
      },
      view: { field: 'raw-flux' },
      text: [
        text`Average, measure the debts, correct: the recipe fits any scheme. Only the last step changes. Nonconforming elements have one shape function $\varphi_e$ for each edge. Its part on one side leaves a residual, and that number is the correction:`,
        formula`\int_e\sigma^\Delta\cdot n=r(\varphi_e|_K)`,
        text`Here $r(v)$ is the debt of the averaged flux, weighted by $v$.`,
      ],
      question: 'Each edge is corrected on its own, with no walk. Will all triangles balance?',
      answers: [
        ['Yes, exactly', (run) => isEquilibrated(run.frame(1), 1)],
        ['Only roughly', (run) => !isEquilibrated(run.frame(1), 1)],
      ],
      trial: { label: 'Correct the edges', view: { beside: 'flux' } },
      explanation: [
        text`A triangle’s three shape functions add up to 1, so its three corrections add up to its debt. And the weak form, tested with $\varphi_e$, says that the neighbour asks for just the opposite flow.`,
        claim(
          (run) => isBound(run.last) && run.last.components.potential > 0,
        )`With the potential repair for the gaps in $u_h$, the bound is ${(run) => up(run.last.estimate)}.`,
      ],
    },
  ],
};
