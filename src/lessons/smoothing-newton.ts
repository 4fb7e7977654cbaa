import { benGharbia, touchingCurves } from './contact-problems';
import { classical, costRatio, iterationsOf } from './iterations';
import type { Change, Lesson, Live, Run } from './lesson';
import { between, claim, formula, isBound, text, up } from './writing';

const semismooth = { scheme: { method: 'semismooth', complementarity: 'min' } } satisfies Change;
const interior = { scheme: { method: 'interior' } } satisfies Change;
const steered = { scheme: { method: 'adaptive-interior' } } satisfies Change;
const cells = (nx: number): Change => ({ mesh: { kind: 'grid', nx } });
const refined: Change = { ...cells(50), adapt: { marking: 'uniform', maxSteps: 6 } };
const inexact: Change = {
  ...cells(400),
  nonlinear: { tolerance: 1e-5 },
  scheme: { ...steered.scheme, linear: 'gmres', algebraicShare: 0 },
};

const finest = ({ last }: Run): number => last.iterations!;
const growth = (run: Run): number => finest(run) / run.first.iterations!;
const gmres = ({ last }: Run): number => last.readings!.gmres;
const saving: Live<number> = (run, before) => gmres(run) / gmres(before);

export const smoothingNewton: Lesson = {
  scenario: touchingCurves,
  sources: [benGharbia],
  cover: { change: cells(40), step: 1, field: 'solution' },
  pages: [
    {
      title: 'A kink that crawls',
      change: { ...semismooth, ...cells(250) },
      text: [
        text`Two loaded strings, which are membranes in one dimension, may touch, but not cross. In each cell either the gap $d$ or the contact force $\lambda$ is zero, and neither is negative. One equation says all that:`,
        formula`\min(d,\lambda)=0`,
        claim(
          (run) => finest(run) > 10,
        )`*Semismooth Newton* ignores the kink of the minimum. Each iteration guesses the cells in contact, and on these ${(run) => run.last.elements} cells it takes ${finest} iterations. Drag the iteration slider to watch the guesses.`,
      ],
      question: 'How many iterations will four times as many cells take?',
      answers: [
        ['About as many', (run, before) => costRatio(run, before) < 1.5],
        ['About twice as many', (run, before) => between(costRatio(run, before), 1.5, 3)],
        ['About four times as many', (run, before) => costRatio(run, before) > 3],
      ],
      trial: { label: 'Take 1,000 cells', change: cells(1000), view: { field: 'force' } },
      explanation: [
        claim(
          (run, before) => costRatio(run, before) > 3,
        )`It takes ${finest} iterations. The first guess of the contact zone is too wide, and only at its two edges does the force turn negative. So each one frees one cell on each side.`,
      ],
    },
    {
      title: 'Round it off',
      change: classical,
      text: [
        text`Round the kink off by $\mu$, and every cell feels the others. This function is zero where $d\lambda=\mu^2/2$:`,
        formula`\Phi_\mu=\sqrt{d^2+\lambda^2+\mu^2}-d-\lambda`,
        claim((run) =>
          isBound(run.last),
        )`What an iterate leaves of the true equations is at most $\eta_{\mathrm{sm}}+\eta_{\mathrm{lin}}$: one part is due to $\mu$, and one to stopping Newton. Here Newton converges for $\mu=1$, then for $0.1$, and so on, in ${finest} iterations.`,
      ],
      question: text`Cut $\mu$ instead as soon as $\eta_{\mathrm{lin}}\le\eta_{\mathrm{sm}}$. What happens?`,
      answers: [
        ['It needs more iterations, from worse starts', (run, before) => costRatio(run, before) >= 1],
        ['It saves a few iterations', (run, before) => between(costRatio(run, before), 0.7, 0.999)],
        ['It saves a third of the iterations or more', (run, before) => costRatio(run, before) < 0.7],
      ],
      trial: { label: 'Stop adaptively', change: { nonlinear: { stopping: 'adaptive' } } },
      explanation: [
        claim(
          (run, before) => costRatio(run, before) < 0.7,
        )`${finest} iterations reach the same tolerance, with a bound of ${(run) => up(run.last.estimate)}. In the *staircase* of the estimators, $\eta_{\mathrm{sm}}$ steps down whenever $\eta_{\mathrm{lin}}$ dips below it.`,
        text`The bound is on the *algebraic residual*: on how well the discrete equations are solved. It says nothing of the error of the mesh.`,
      ],
    },
    {
      title: 'A race on finer meshes',
      change: { ...refined, ...semismooth },
      view: { plot: 'iterations' },
      text: [
        claim(
          (run) => growth(run) > 10,
        )`From ${(run) => run.first.elements} cells to ${(run) => run.last.elements}, semismooth Newton goes from ${(run) => run.first.iterations!} iterations to ${finest}.`,
        text`*Interior-point* methods smooth in another way. They solve $d\lambda=\mu$, and shorten each update so that $d$ and $\lambda$ stay positive. The estimators can steer their $\mu$ too, or Newton can take it as one more unknown.`,
      ],
      question: 'Which takes the fewest iterations on the finest mesh?',
      answers: [
        [
          'Semismooth Newton',
          (run, before) => finest(before) < Math.min(finest(run), finest(run.with(interior))),
        ],
        [
          'Adaptive smoothing',
          (run, before) => finest(run) < Math.min(finest(before), finest(run.with(interior))),
        ],
        [
          'An interior-point method',
          (run, before) => finest(run.with(interior)) < Math.min(finest(before), finest(run)),
        ],
      ],
      trial: {
        label: 'Race all four',
        change: { scheme: { method: 'smoothing' } },
        compare: [semismooth, interior, steered],
      },
      explanation: [
        claim(
          (run, before) => run.first.iterations! > before.first.iterations! && finest(run) < finest(before),
        )`Smoothing takes ${finest} iterations, and the two interior-point methods ${(run) => finest(run.with(interior))} and ${(run) => finest(run.with(steered))}. On the coarsest mesh semismooth Newton still beats smoothing: there is little way to crawl.`,
      ],
    },
    {
      title: 'A third loop',
      change: inexact,
      text: [
        text`A large Newton system is itself solved by iteration, here by GMRES. What that leaves is a third part of the bound:`,
        formula`\|R\|_{\mathrm r}\le\eta_{\mathrm{sm}}+\eta_{\mathrm{lin}}+\eta_{\mathrm{alg}}`,
        claim((run) =>
          isBound(run.last),
        )`With each system solved to ten digits, the adaptive interior-point method takes ${iterationsOf} Newton steps and ${gmres} GMRES iterations. Where $\eta_{\mathrm{alg}}$ still leaps up, an update was shortened.`,
      ],
      question: text`Stop GMRES as soon as $\eta_{\mathrm{alg}}\le\eta_{\mathrm{lin}}$. What happens?`,
      answers: [
        [
          'Newton needs so many more steps that nothing is gained',
          (run, before) => saving(run, before) > 0.9,
        ],
        [
          'GMRES does less, and Newton hardly notices',
          (run, before) => saving(run, before) <= 0.9 && costRatio(run, before) < 1.25,
        ],
      ],
      trial: { label: 'Stop GMRES early', change: { scheme: { algebraicShare: 1 } } },
      explanation: [
        claim(
          (run, before) => saving(run, before) <= 0.9,
        )`It takes ${iterationsOf} Newton steps and ${gmres} GMRES iterations in place of ${(_, before) => gmres(before)}. No loop works on an error that the loop round it outweighs.`,
      ],
    },
  ],
};
