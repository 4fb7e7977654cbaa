import type { Step } from '../core/frame';
import type { Change, Lesson, Run } from './lesson';
import { cornerBenchmark, smoothBenchmark } from './morley-problems';
import { between, claim, effectivity, errorOf, formula, isBound, near, text, up } from './writing';

const { domain, mesh, model } = cornerBenchmark('squares');
const corner: Change = { domain, mesh, model, adapt: { maxSteps: 6 } };
const uniformly = (maxSteps: number): Change => ({ adapt: { marking: 'uniform', maxSteps } });
const triangles = smoothBenchmark('triangles');

const loosest = ({ steps }: Run): number => Math.max(...steps.map(effectivity));
const tightest = ({ steps }: Run): number => Math.min(...steps.map(effectivity));
/** What the last refinement left of the error. */
const shrinkage = ({ steps, last }: Run): number => errorOf(last) / errorOf(steps.at(-2)!);
const firstBelow = ({ steps }: Run, error: number): Step | undefined =>
  steps.find((step) => errorOf(step) <= error);
const cellsToMatch = (run: Run, before: Run): number =>
  firstBelow(run, errorOf(before.last))?.elements ?? NaN;
const saving = (run: Run, before: Run): number => before.last.elements / cellsToMatch(run, before);

export const morley: Lesson = {
  scenario: { ...smoothBenchmark('squares'), title: 'The error of a staircase' },
  sources: [
    {
      authors: 'Erath and Praetorius',
      year: 2007,
      title:
        'A posteriori error estimate and adaptive mesh-refinement for the cell-centered finite volume method for elliptic boundary value problems',
    },
    {
      authors: 'Vohralík',
      year: 2006,
      title:
        'Residual flux-based a posteriori error estimates for finite volume discretizations of inhomogeneous, anisotropic, and convection-dominated problems',
    },
  ],
  cover: { change: { mesh: triangles.mesh, scheme: triangles.scheme }, step: 4, field: 'solution' },
  pages: [
    {
      title: 'A slope for a staircase',
      change: uniformly(2),
      view: { surface: true, beside: 'interpolant' },
      text: [
        text`A finite volume scheme keeps one value on each cell, so its solution $u_h$ is a staircase. The steps are flat, and their gradient says nothing about $\nabla u$.`,
        text`But the scheme also knows a flux $F_E$ through each edge $E$, and a value $u_a$ at each corner $a$, from a plane fitted to the cells round it. The *Morley interpolant* $Iu_h$ is the polynomial on each cell with`,
        formula`Iu_h(a)=u_a,\qquad\int_E\nabla Iu_h\cdot n=F_E`,
        text`It has a slope, and we take $\|\nabla(u-Iu_h)\|$ as the error. With linear finite elements, halving the cells would halve the error.`,
      ],
      question: 'What does halving the squares leave of the interpolant’s error?',
      answers: [
        ['Nearly all: it comes from a staircase', (run) => shrinkage(run) > 0.7],
        ['Half', (run) => between(shrinkage(run), 0.42, 0.7)],
        ['About a third', (run) => shrinkage(run) < 0.42],
      ],
      trial: { label: 'Halve the squares', change: uniformly(3) },
      explanation: [
        claim((run) =>
          near(shrinkage(run), 2 ** -1.5),
        )`The error falls from ${(_, before) => errorOf(before.last)} to ${(run) => errorOf(run.last)}, a factor of ${shrinkage}. That is like $h^{3/2}$.`,
        'On equal squares the scheme’s flux is a centred difference, whose leading error cancels. This bonus is called *superconvergence*. It needs a smooth solution and a regular mesh.',
      ],
    },
    {
      title: 'Listening to the kinks',
      change: { adapt: { maxSteps: 3 } },
      view: { field: 'indicators' },
      text: [
        text`The pieces of $Iu_h$ meet at the corners, but their gradients jump across the edges. The true solution has no such kinks, so they point to the error. With no source, and leaving out the boundary,`,
        formula`\eta_K^2=\sum_{E\subset\partial K}h_E\,\|\text{jump of }\nabla Iu_h\|_E^2`,
        text`Squares with at least half the largest $\eta_K$ are cut in four. A small square may then end in the middle of a large one’s side, at a *hanging node*. The scheme does not mind: that side just has two fluxes.`,
      ],
      question: 'While the mesh grows to hundreds of cells, how does $\\eta$ compare with the error?',
      answers: [
        ['It becomes equal to it', (run) => near(effectivity(run.last), 1)],
        ['It stays a few times larger', (run) => tightest(run) > 1.5 && loosest(run) < 6],
        ['It drifts ever further away', (run) => loosest(run) >= 6],
      ],
      trial: { label: 'Go on refining', change: { adapt: { maxSteps: 11 } }, view: { beside: 'error' } },
      explanation: [
        claim(
          (run) => run.last.elements === 706 && loosest(run) < 6,
        )`The last mesh has ${(run) => run.last.elements} cells, as in the paper of Erath and Praetorius. On the way, $\eta$ was between ${tightest} and ${loosest} times the error.`,
        text`Their theorem bounds the error by $C\eta$, but gives no value for $C$. So $\eta$ is an *indicator*: good for finding where to refine, and no promise about the size of the error.`,
      ],
    },
    {
      title: 'A bad corner',
      change: { ...corner, ...uniformly(3) },
      view: { field: 'error' },
      text: [
        text`On the L-shape, $u=r^{2/3}\sin\frac23\theta$ is infinitely steep at the inner corner. Here all squares are cut at every step.`,
        claim((run) =>
          near(run.slope('error'), -1 / 3),
        )`The bonus is gone. Against the number of cells the error has the slope ${(run) => run.slope('error')}, and ${(run) => run.last.elements} cells leave ${(run) => errorOf(run.last)}.`,
      ],
      question: 'How many cells does it take to do as well, if the indicator chooses them?',
      answers: [
        ['About half as many', (run, before) => saving(run, before) < 3],
        ['About a fifth', (run, before) => between(saving(run, before), 3, 10)],
        ['Less than a tenth', (run, before) => saving(run, before) > 10],
      ],
      trial: { label: 'Refine adaptively', change: { adapt: { marking: 'maximum', maxSteps: 7 } } },
      explanation: [
        claim((run, before) =>
          between(saving(run, before), 3, 10),
        )`${cellsToMatch} cells are enough. With ${(run) => run.last.elements}, the error is down to ${(run) => errorOf(run.last)}.`,
        'On equal squares the error came from the few that touch the corner. To halve just those costs a handful of new cells, while halving all squares makes four times as many. By now the large squares far away carry more of it.',
      ],
    },
    {
      title: 'A promise on any cells',
      change: { ...corner, estimator: { id: 'volume-flux' } },
      view: { field: 'indicators' },
      text: [
        'There is also a bound with no unknown constant, but it is made for triangles. So we cut each cell into triangles, out of sight, and solve a small problem in it with the scheme’s fluxes on its sides.',
        'Every triangle then balances its source, which is all that the bound asks. The error is now that of the function which these small problems give.',
        claim(({ last }) =>
          isBound(last),
        )`On these squares the error is ${(run) => errorOf(run.last)}, and guaranteed to be at most ${(run) => up(run.last.estimate)}.`,
      ],
      question: 'Will the guarantee survive on polygons with many sides?',
      answers: [
        ['No: it needs a shape that it knows', ({ last }) => !isBound(last)],
        ['Yes, but it is ten times the error', ({ last }) => isBound(last) && effectivity(last) >= 4],
        ['Yes, within a few times the error', ({ last }) => isBound(last) && effectivity(last) < 4],
      ],
      trial: {
        label: 'Use polygons',
        change: {
          mesh: { kind: 'delaunay', size: 0.5 },
          scheme: { cells: 'polygons' },
          adapt: { maxSteps: 4 },
        },
      },
      explanation: [
        claim(
          (run) => run.steps.every(isBound) && tightest(run) >= 1,
        )`The bound is ${(run) => effectivity(run.last)} times the error. On the squares it was ${(_, before) => effectivity(before.last)} times.`,
        'Squares fit only drawings that follow a grid. These polygons fit any: draw a hole and see.',
      ],
    },
  ],
};
