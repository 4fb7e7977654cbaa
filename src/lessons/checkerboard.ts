import { kellogg } from './kellogg';
import type { Change, Lesson, Live } from './lesson';
import { rectangle } from './shapes';
import { caiCaiZhang } from './sources';
import {
  between,
  claim,
  effectivity,
  effectivityOf,
  errorOf,
  formula,
  isBound,
  near,
  reading,
  text,
} from './writing';

const skipped: Change = { estimator: { id: 'stream-skipped' } };
const minimized: Change = { estimator: { id: 'stream' } };

/** The two materials meet along a line. */
const halves: Change = {
  domain: { regions: [{ name: 'right', polygon: rectangle(0, -1, 1, 1) }] },
  parameters: { R: 1000 },
  sliders: { R: { min: 1, max: 1e6, scale: 'log' } },
  model: {
    data: { K: '1' },
    regions: { right: { K: 'R' } },
    boundary: { default: { dirichlet: '0' } },
    exact: '(1 - x^2) (1 - y^2)',
  },
  adapt: { marking: 'uniform', maxSteps: 3 },
};

const tightening: Live<number> = (run, before) => before.last.estimate / run.last.estimate;
const loosening: Live<number> = (run, before) => effectivity(run.last) / effectivity(before.last);

const ratioNow = reading(
  ({ last }) => isBound(last) && effectivity(last) >= 1,
)`On the last mesh the bound is now ${(run) => effectivity(run.last)} times the error.`;

export const checkerboard: Lesson = {
  scenario: {
    ...kellogg.scenario,
    title: 'Checkerboards and whirls',
    parameters: { R: 160, beta: '4 atan(1/sqrt(R))/pi', tau: 'pi/4 - pi/(2 beta)' },
    sliders: { R: { min: 1, max: 1000, scale: 'log' } },
    estimator: { id: 'stream' },
    adapt: { maxSteps: 60, maxDofs: 400 },
  },
  sources: [caiCaiZhang, kellogg.sources[0]],
  cover: { step: 14, field: 'indicators' },
  pages: [
    {
      title: 'Balance is not enough',
      change: { ...halves, ...skipped },
      view: { field: 'indicators' },
      sliders: ['R'],
      text: [
        text`The left half of this page’s plate has the conductivity $K=1$, and the right half $K=R$. The bound weighs the flux repair by $K^{-1/2}$, so a misplaced flow in the poor conductor is dear:`,
        formula`\eta_{\mathrm F}=\|K^{-1/2}(K\nabla u_h+\sigma_h)\|`,
        text`A walk round each vertex gives some flux that balances. A closed whirl round the vertex keeps the balance, so we may add the one that makes the patch’s repair least.`,
        ratioNow,
      ],
      question: 'The page starts without the whirls, at $R=1000$. What will they do to the bound?',
      answers: [
        ['Lower it by a few per cent', (run, before) => between(tightening(run, before), 1, 1.3)],
        ['Lower it several times over', (run, before) => tightening(run, before) > 2],
        ['Raise it', (run, before) => tightening(run, before) < 1],
      ],
      trial: { label: 'Switch the minimization on', change: minimized },
      explanation: [
        claim(
          (run, before) => tightening(run, before) > 2,
        )`Without them it was ${(_, before) => effectivity(before.last)} times the error, and with them it is ${(run) => effectivity(run.last)} times.`,
        'The plain walk pushes the large debts of the good conductor through the poor one. The whirl sends them the other way round.',
        text`A whirl is the gradient of a *stream function*, turned by a right angle. For degree 1 that is a multiple of the hat, so the best one costs one division for each vertex.`,
      ],
    },
    {
      title: 'Any contrast at all',
      change: { ...halves, parameters: { R: 10 }, estimator: { others: ['stream-skipped'] } },
      view: { field: 'indicators' },
      sliders: ['R'],
      text: [
        text`With two halves, heat can go round any vertex to the best conductor there without crossing a worse one. For such layouts there is a theorem, with a constant $C$ that does not depend on $K$:`,
        formula`\eta_{\mathrm F}\ \le\ C\times\text{error}+\text{data terms}`,
        reading(
          ({ last }) => isBound(last) && effectivityOf(last, 'stream-skipped') >= 1,
        )`The bound is ${(run) => effectivity(run.last)} times the error. Without the minimization it is ${(run) => effectivityOf(run.last, 'stream-skipped')} times.`,
      ],
      question: 'We raise the contrast from 10 to a million. The minimized bound, over the error, will…',
      answers: [
        ['stay about the same', (run, before) => near(loosening(run, before), 1)],
        ['grow a few times', (run, before) => between(loosening(run, before), 1.5, 30)],
        ['grow hundreds of times', (run, before) => loosening(run, before) > 30],
      ],
      trial: { label: 'Set R to a million', change: { parameters: { R: 1e6 } } },
      explanation: [
        claim(
          (run, before) => near(loosening(run, before), 1) && effectivityOf(run.last, 'stream-skipped') > 100,
        )`At a contrast of 10 the two ratios were ${(_, before) => effectivity(before.last)} and ${(_, before) => effectivityOf(before.last, 'stream-skipped')}. Now they are ${(run) => effectivity(run.last)} and ${(run) => effectivityOf(run.last, 'stream-skipped')}: only the minimized one has stayed put.`,
        'Such a bound is called *robust*. Move the slider to see the two curves part.',
      ],
    },
    {
      title: 'A loose bound misleads the mesh',
      change: skipped,
      view: { field: 'mesh' },
      sliders: ['R'],
      text: [
        text`On Kellogg’s checkerboard the two good conductors touch only at a point, which that theorem leaves out. The bound still holds. But the indicators also choose what to refine, and where they are inflated the unknowns are wasted.`,
        formula`\eta_K=\|K^{-1/2}(K\nabla u_h+\sigma_h)\|_K`,
        claim(
          (run) => run.last.dofs <= run.scenario.adapt.maxDofs,
        )`Steered without the minimization, the run ends with ${(run) => run.last.dofs} unknowns and the true error ${(run) => errorOf(run.last)}.`,
        ratioNow,
      ],
      question: 'With the minimization, and the same limit on the unknowns, the true error will be…',
      answers: [
        ['the same: only the bound changes', (run, before) => near(errorOf(run.last), errorOf(before.last))],
        ['clearly smaller', (run, before) => errorOf(run.last) < 0.9 * errorOf(before.last)],
        ['clearly larger', (run, before) => errorOf(run.last) > 1.1 * errorOf(before.last)],
      ],
      trial: { label: 'Switch it on, and compare', change: minimized, compare: [skipped] },
      explanation: [
        claim(
          (run, before) => errorOf(run.last) < errorOf(before.last),
        )`It is ${(run) => errorOf(run.last)} with ${(run) => run.last.dofs} unknowns, against ${(_, before) => errorOf(before.last)} with ${(_, before) => before.last.dofs}.`,
        'Run A has the minimization, and run B has not. What a poor flux spends on its own faults is missing at the centre, where the error is made.',
      ],
    },
  ],
};
