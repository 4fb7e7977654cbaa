import type { Step } from '../core/frame';
import { ROUND_OFF } from './fluxes';
import type { Change, Claim, Lesson, Run } from './lesson';
import { rectangle } from './shapes';
import { between, claim, effectivity, errorOf, formula, isBound, text, up } from './writing';

const estimators: Record<string, string> = {
  lagrange: 'patch',
  nonconforming: 'patch',
  'fv-cell': 'own-flux',
  'fv-vertex': 'dual-cells',
};
const scheme = (id: string): Change => ({ scheme: { id }, estimator: { id: estimators[id] } });

const vanishes = (step: Step, component: string): boolean => (step.components[component] ?? 0) < ROUND_OFF;
const onlyVanishes =
  (component: string | null): Claim =>
  ({ last }) =>
    ['flux', 'potential'].every((id) => vanishes(last, id) === (id === component));

const all = (run: Run): Step[] => Object.keys(estimators).map((id) => run.with(scheme(id)).last);
const loosest = (run: Run): number => Math.max(...all(run).map(effectivity));
const tightest = (run: Run): number => Math.min(...all(run).map(effectivity));

export const fourSchemes: Lesson = {
  scenario: {
    version: 1,
    title: 'Four schemes, one bound',
    domain: { outer: rectangle(0, 0, 1, 1) },
    mesh: { kind: 'grid', nx: 4, ny: 4 },
    model: { id: 'diffusion', exact: 'sin(pi x) sin(pi y)', boundary: { default: { dirichlet: '0' } } },
    scheme: { id: 'fv-cell' },
    adapt: { marking: 'uniform', maxSteps: 3 },
  },
  sources: [
    {
      authors: 'Ern and Vohralík',
      year: null,
      title:
        'A unified framework for a posteriori error estimation in elliptic and parabolic problems with application to finite volumes',
    },
  ],
  cover: { step: 2, field: 'solution' },
  pages: [
    {
      title: 'A solution with gaps',
      change: { ...scheme('nonconforming'), adapt: { maxSteps: 1 } },
      view: { surface: true },
      text: [
        text`A true temperature has no gaps, and a true flux keeps the books. Continuous elements break only the second rule. *Nonconforming* elements break both: their flat pieces meet only at the midpoints of the edges.`,
        text`So we make a second repair, a continuous $s_h$ close to $u_h$, called the *potential*. Gradients are now taken triangle by triangle. Leaving out the charges for the data,`,
        formula`\text{error}^2\le\underbrace{\|\nabla u_h+\sigma_h\|^2}_{\text{flux repair}}+\underbrace{\|\nabla(u_h-s_h)\|^2}_{\text{potential repair}}`,
      ],
      question: 'Would the flux repair alone still be above the error?',
      answers: [
        ['Yes: the gaps hardly matter', ({ last }) => last.components.flux >= errorOf(last)],
        ['No: it needs the potential repair', ({ last }) => last.components.flux < errorOf(last)],
      ],
      trial: { label: 'Show the potential', view: { beside: 'potential' } },
      explanation: [
        claim(
          ({ last }) => isBound(last) && last.components.flux < errorOf(last),
        )`The flux repair is ${(run) => run.last.components.flux}, and the error ${(run) => errorOf(run.last)}. With the potential repair of ${(run) => run.last.components.potential} and the source detail, the bound is ${(run) => up(run.last.estimate)}.`,
        text`The error splits at a right angle into two parts: how far $u_h$ is from being continuous, and how far from balancing the source. Each repair bounds one.`,
      ],
    },
    {
      title: 'A scheme that keeps the books itself',
      change: { ...scheme('fv-vertex'), adapt: { maxSteps: 2 } },
      text: [
        text`*Finite volume* schemes have no weak form. They ask directly that a computed flux $F$ balance the source on each of a set of cells $V$:`,
        formula`\sum_{\text{sides of }V}F=\int_V f`,
        claim(
          onlyVanishes('potential'),
        )`This one has a cell, or *control volume*, round each vertex, and a continuous $u_h$. Its potential needs no repair, and its flux repair is ${(run) => run.last.components.flux}.`,
        text`The *cell-centred* scheme balances the triangles themselves, with one value on each. For the error, we take as $u_h$ the quadratic on each triangle that has this mean value and these fluxes.`,
      ],
      question: 'Which repair will be zero for the cell-centred scheme?',
      answers: [
        ['The potential repair', onlyVanishes('potential')],
        ['The flux repair', onlyVanishes('flux')],
        ['Neither', onlyVanishes(null)],
      ],
      trial: { label: 'Use the cell-centred scheme', change: scheme('fv-cell'), view: { surface: true } },
      explanation: [
        claim(
          onlyVanishes('flux'),
        )`Its flux is equilibrated from the start. What is left is the potential repair, ${(run) => run.last.components.potential}, and the source detail.`,
        'The picture shows its one value on each triangle. The two schemes are mirror images. Each keeps one rule exactly, and pays for breaking the other.',
      ],
    },
    {
      title: 'One bound for all',
      change: scheme('lagrange'),
      view: { step: 1, surface: true },
      compare: ['nonconforming', 'fv-cell', 'fv-vertex'].map(scheme),
      text: [
        text`The proof of the bound never asks where $u_h$ came from. It needs a continuous $s_h$, and a $\sigma_h$ without jumps that balances each triangle:`,
        formula`\int_{\partial K}\sigma_h\cdot n=\int_K f`,
        'Only the way to build these two depends on the scheme. This page compares continuous elements, nonconforming elements and the two finite volume schemes on the same meshes.',
      ],
      question: 'On the finest mesh, by how much does the loosest of the four bounds exceed its error?',
      answers: [
        ['By less than half', (run) => loosest(run) < 1.5],
        ['It is two or three times the error', (run) => between(loosest(run), 1.5, 5)],
        ['It is about ten times the error', (run) => loosest(run) > 5],
      ],
      trial: { label: 'Go to the finest mesh', view: { step: null, surface: false, field: 'indicators' } },
      explanation: [
        claim(
          (run) => all(run).every(isBound) && tightest(run) >= 1,
        )`All four are guaranteed, and lie between ${tightest} and ${loosest} times their errors.`,
        'So schemes can be compared fairly, even on a problem whose solution nobody knows.',
      ],
    },
  ],
};
