import { adaptive, boundRatio, classical, costRatio, iterationsOf } from './iterations';
import type { Lesson, Live, Run } from './lesson';
import { barenblatt, barrier, fiveSpot, layered } from './porous-problems';
import { between, claim, formula, isBound, near, text, up } from './writing';

const series = ({ steps }: Run, id: string): number[] => steps.map(({ readings }) => readings![id]);
const energyFalls = (run: Run): boolean =>
  series(run, 'free-energy').every((value, k, all) => k === 0 || value < all[k - 1]);
const least = (run: Run): number => Math.min(...series(run, 'least'));
const mass = ({ last }: Run): number => last.readings!.mass;
const fluxError = ({ last }: Run): number => last.readings!['flux-error'];
const massRatio: Live<number> = (run, before) => mass(run) / mass(before);

export const porousMedium: Lesson = {
  scenario: barenblatt,
  sources: [
    {
      authors: 'Cancès, Nabet and Vohralík',
      year: 2018,
      title:
        'Convergence and a posteriori error analysis for energy-stable finite element approximations of degenerate parabolic equations',
    },
  ],
  cover: { change: barrier(0.01), step: 8, field: 'solution' },
  pages: [
    {
      title: 'A heap with an edge',
      text: [
        text`Gas of density $u$ in rock flows down its own pressure $p(u)$, and the more gas there is, the more easily it flows: that is the *mobility* $m(u)$.`,
        formula`\partial_t u=\nabla\cdot\bigl(m(u)\nabla p(u)\bigr),\quad m=2u,\ p=u`,
        text`Where $u=0$ nothing moves, so a heap spreads behind a sharp *front*. Barenblatt found its exact shape. Play the run to watch it.`,
        claim((run) =>
          isBound(run.last),
        )`The bound, ${(run) => up(run.last.estimate)}, is on the *residual*: on how far $u_h$ is from satisfying the equation. It is not a bound on $u-u_h$.`,
      ],
      question:
        'Does the bound know where the flux is really wrong? Compare its flux term with the true error of the flux.',
      answers: [
        ['They agree to within a third', (run) => near(run.last.components.flux, fluxError(run), 1 / 3)],
        [
          'They have little to do with each other',
          (run) => !near(run.last.components.flux, fluxError(run), 1 / 3),
        ],
      ],
      trial: { label: 'Show both maps', view: { field: 'indicators', beside: 'error', time: 0.04 } },
      explanation: [
        claim((run) =>
          near(run.last.components.flux, fluxError(run), 1 / 3),
        )`The maps show an early step. Over the whole run the flux term is ${(run) => run.last.components.flux}, and the true flux error ${fluxError}. No theorem promises this, but it is what one usually sees.`,
        text`The estimator repairs the scheme’s flux until it conserves mass on every triangle, and measures the repair. It needs no exact solution.`,
      ],
    },
    {
      title: 'Energy only falls',
      view: { plot: 'reading-free-energy.reading-least' },
      change: { ...classical, model: { ...layered, data: { ...layered!.data, K: 1 } } },
      text: [
        text`Left alone, the gas loses *free energy*, $\mathcal F=\int E(u)$ with $E'=p-p(1)$. It is plotted against time.`,
        claim(
          energyFalls,
        )`Here it falls at every step, from ${(run) => series(run, 'free-energy')[0]} to ${(run) => run.last.readings!['free-energy']}.`,
        text`Now let the rock be layered, so that it conducts a hundred times better along a slanted direction than across it. The mesh knows nothing of the layers.`,
      ],
      question: 'What survives on this coarse mesh?',
      answers: [
        ['The energy falls, and the density stays positive', (run) => energyFalls(run) && least(run) > -1e-6],
        [
          'The energy falls, but the density dips below zero',
          (run) => energyFalls(run) && least(run) <= -1e-6,
        ],
        ['The energy rises at times', (run) => !energyFalls(run)],
      ],
      trial: { label: 'Layer the rock', change: { model: layered } },
      explanation: [
        claim(
          (run) => energyFalls(run) && least(run) < 0,
        )`The density dips to ${least} beside the front, yet the energy falls at every step.`,
        text`The scheme writes the flux as a mobility times the gradient of the interpolated pressure $p_h$. Multiplied by $p_h$ and added up, its equations give the energy law on any mesh:`,
        formula`\mathcal F^n+\tau\,(m_hK\nabla p_h,\nabla p_h)\le\mathcal F^{n-1}`,
      ],
    },
    {
      title: 'Enough Newton',
      view: { plot: 'iterates.iterations' },
      change: { ...fiveSpot, ...classical },
      text: [
        text`Fluid is pumped in at the lower left and out at the upper right, round a block of clay: a quarter of the oil fields’ *five-spot* pattern of wells. Each time step is a nonlinear system, solved by Newton’s method.`,
        text`The flux of an iterate splits in two: $\eta_{\mathrm{disc}}$ is due to the mesh, and $\eta_{\mathrm{lin}}$ to stopping Newton. The plot of the iterations shows the second dive below the first.`,
        claim((run) =>
          run.steps.every(isBound),
        )`Iterating until the update is below $10^{-8}$ takes ${iterationsOf} iterations.`,
      ],
      question: text`Stop instead once $\eta_{\mathrm{lin}}\le0.1\,\eta_{\mathrm{disc}}$. What happens?`,
      answers: [
        ['Few iterations are saved', (run, before) => costRatio(run, before) > 0.5],
        [
          'Over half are saved, and the bound hardly moves',
          (run, before) => costRatio(run, before) <= 0.5 && boundRatio(run, before) < 1.1,
        ],
        [
          'Over half are saved, but the bound suffers',
          (run, before) => costRatio(run, before) <= 0.5 && boundRatio(run, before) >= 1.1,
        ],
      ],
      trial: { label: 'Stop adaptively', change: adaptive, view: { plot: 'iterations.parts' } },
      explanation: [
        claim(
          (run, before) => costRatio(run, before) <= 0.5 && near(boundRatio(run, before), 1),
        )`It takes ${iterationsOf} iterations, and the bound is ${(run) => up(run.last.estimate)} against ${(_, before) => up(before.last.estimate)}.`,
        text`The bound holds at every iterate, because the flux is repaired from the very linear system that Newton has just solved.`,
      ],
    },
    {
      title: 'Round a barrier',
      change: barrier(1),
      view: { plot: 'reading-mass.parts' },
      text: [
        text`A *potential* $\Psi=y$ adds gravity: the flux is now $-m(u)K\nabla(p(u)+\Psi)$. Water seeps in through the right part of the top, and falls.`,
        claim((run) => isBound(run.last))`By the end, a mass of ${mass} has come in.`,
        text`The outlined block below the inlet is ordinary rock at first. The barrier will be a hundred times less permeable.`,
      ],
      question: 'How much water will come in then?',
      answers: [
        ['About a hundredth as much', (run, before) => massRatio(run, before) < 0.1],
        ['About a quarter as much', (run, before) => between(massRatio(run, before), 0.1, 0.5)],
        ['More than half as much', (run, before) => massRatio(run, before) > 0.5],
      ],
      trial: { label: 'Close the barrier', change: barrier(0.01), view: { field: 'flux' } },
      explanation: [
        claim((run, before) =>
          between(massRatio(run, before), 0.5, 1),
        )`The mass is ${mass} in place of ${(_, before) => mass(before)}. The water piles up on the block, and its pressure pushes it over the edge.`,
        text`The arrows are the repaired flux: what leaves one triangle enters the next, and the rest is stored. Draw a barrier of your own, with a Delaunay mesh to follow its border.`,
      ],
    },
  ],
};
