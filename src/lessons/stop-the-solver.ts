import type { Frame, Iterate, Step } from '../core/frame';
import type { Change, Lesson, Live, Run } from './lesson';
import { polygon } from './shapes';
import { between, claim, errorOf, formula, isBound, text, up } from './writing';

const classical = (tolerance: number): Change['solver'] => ({ stopping: 'classical', tolerance });

const cost = ({ steps }: Run): number => steps.reduce((sum, step) => sum + step.iterations!, 0);
const accepted = (step: Step): Iterate => step.iterates!.at(-1)!;
const growth: Live<number> = (run, before) => errorOf(run.last) / errorOf(before.last);
const saving: Live<number> = (run, before) => cost(run) / cost(before);

const isAlwaysBound = ({ steps }: Run): boolean =>
  steps.every((step) => isBound(step) && step.iterates!.every(({ estimate, error }) => estimate >= error!));

/** The per cent of a map's squares that lie on the triangles at the origin. */
function atCorner({ mesh: { vertices, triangles }, iterates }: Frame, field: string): number {
  const values = iterates!.at(-1)!.fields[field].coefficients;
  const isOrigin = (vertex: number): boolean => vertices[2 * vertex] === 0 && vertices[2 * vertex + 1] === 0;
  const touching = values.filter((_, k) => triangles.subarray(3 * k, 3 * k + 3).some(isOrigin));
  const [part, whole] = [touching, values].map((etas) => etas.reduce((sum, eta) => sum + eta * eta, 0));
  return (100 * part) / whole;
}
const share =
  (field: string) =>
  (run: Run): number =>
    atCorner(run.frame(1), field);
const algebraicShare = share('algebraic-error');

export const stopTheSolver: Lesson = {
  scenario: {
    version: 1,
    title: 'Stop the solver',
    domain: { outer: polygon(0, 0, 1, 0, 1, 1, -1, 1, -1, -1, 0, -1) },
    mesh: { kind: 'grid', nx: 12, ny: 12 },
    model: { id: 'diffusion', exact: 'r^(2/3) sin(2 theta/3)' },
    scheme: { id: 'dg', degree: 2, symmetry: 'incomplete', penalty: 20 },
    solver: { id: 'gmres', batch: 5 },
    adapt: { marking: 'maximum', theta: 0.1, maxSteps: 5 },
  },
  sources: [
    {
      authors: 'Dolejší, Šebestová and Vohralík',
      year: 2015,
      title:
        'Algebraic and discretization error estimation by equilibrated fluxes for discontinuous Galerkin methods on nonmatching grids',
    },
  ],
  cover: { step: 2, field: 'algebraic-error' },
  pages: [
    {
      title: 'Digits that nobody needs',
      change: { solver: classical(1e-12), adapt: { maxSteps: 1 } },
      view: { iterate: 2 },
      text: [
        text`Large systems are solved by iteration, here by GMRES. An iterate $u_h^i$ then has two errors: the mesh causes the *discretization error*, and stopping causes the *algebraic error*.`,
        formula`u-u_h^i=\underbrace{u-u_h}_{\text{discretization}}+\underbrace{u_h-u_h^i}_{\text{algebraic}}`,
        text`Drag the lower slider of the timeline to watch the solver work. The habit is to go on until the residual is tiny, here $10^{-12}$ of the right side.`,
        claim(
          isAlwaysBound,
        )`That takes ${cost} iterations. The bound holds at each of them, however poor the iterate.`,
      ],
      question: text`Stop instead when the algebraic estimate is a tenth of the discretization estimate. What becomes of the true error?`,
      answers: [
        ['It changes by less than 10 %', (run, before) => growth(run, before) < 1.1],
        ['It roughly doubles', (run, before) => between(growth(run, before), 1.1, 4)],
        ['It grows tenfold or more', (run, before) => growth(run, before) > 4],
      ],
      trial: {
        label: 'Stop adaptively',
        change: { solver: { stopping: 'global' } },
        view: { iterate: null },
      },
      explanation: [
        claim(
          (run, before) => growth(run, before) < 1.1 && saving(run, before) < 1,
        )`GMRES stops after ${(run) => accepted(run.last).iteration} iterations, and the error is ${(run) => errorOf(run.last)}. With ${(_, before) => cost(before)} it was ${(_, before) => errorOf(before.last)}.`,
        text`The estimator looks a few iterations ahead. How much the flux still changes there is $\eta_{\mathrm{alg}}$, and a *remainder* $\eta_{\mathrm{rem}}$ covers whatever comes later. With the estimate $\eta_{\mathrm{disc}}$ of the discretization error, they are safe:`,
        formula`\text{error}\le\sqrt2\,\eta_{\mathrm{disc}}+\eta_{\mathrm{alg}}+\eta_{\mathrm{rem}}`,
        'The bound in the panel adds up the same errors more tightly, so it can be below a single one of these terms.',
      ],
    },
    {
      title: 'Two errors, two places',
      change: { adapt: { maxSteps: 1 } },
      view: { field: 'discretization-error', beside: 'discretization-estimate' },
      text: [
        text`We begin with maps of the discretization error and of its estimate, which does not know $u$.`,
        claim(
          (run) => share('discretization-error')(run) > 90,
        )`The few triangles at the inner corner hold ${share('discretization-error')} % of its square.`,
      ],
      question: 'Where is the algebraic error of the iterate at which GMRES stopped?',
      answers: [
        ['At the corner too', (run) => algebraicShare(run) > 50],
        ['Mostly elsewhere', (run) => algebraicShare(run) <= 50],
      ],
      trial: {
        label: 'Show the algebraic maps',
        view: { field: 'algebraic-error', beside: 'algebraic-estimate' },
      },
      explanation: [
        claim(
          (run) => algebraicShare(run) < 25 && share('algebraic-estimate')(run) < 25,
        )`The corner holds ${algebraicShare} % of it, and the estimate says ${share('algebraic-estimate')} %.`,
        text`GMRES is quick to remove errors that change from one triangle to the next, so what it leaves is smooth and widely spread. A finer mesh would not cure it. That is why only $\eta_{\mathrm{disc}}$ marks triangles.`,
      ],
    },
    {
      title: 'One tooth for each mesh',
      change: { solver: classical(1e-12) },
      view: { field: 'discretization-estimate' },
      text: [
        text`Now the mesh adapts. A marked triangle is cut into four and its neighbours are left alone, so some vertices *hang* in the middle of an edge. The flux jumps there, and the bound pays for that with a further term, $\eta_{\mathrm{FJ}}$.`,
        text`Each mesh starts from the last one’s solution. In the plot against the iterations, the algebraic part falls and jumps back, one tooth for each mesh.`,
        claim(isAlwaysBound)`With the tolerance $10^{-12}$ the run takes ${cost} iterations.`,
      ],
      question: 'How many will adaptive stopping take, counting those that only look ahead?',
      answers: [
        ['More: looking ahead is dear', (run, before) => saving(run, before) > 1],
        ['A few less', (run, before) => saving(run, before) > 0.5 && saving(run, before) <= 1],
        ['At most half', (run, before) => saving(run, before) <= 0.5],
      ],
      trial: { label: 'Stop adaptively', change: { solver: { stopping: 'global' } } },
      explanation: [
        claim(
          (run, before) => saving(run, before) <= 0.5 && growth(run, before) < 1.1,
        )`It takes ${cost}, and ends with the error ${(run) => errorOf(run.last)} against ${(_, before) => errorOf(before.last)}.`,
        claim(
          (run) => cost(run.with({ solver: { stopping: 'local' } })) > cost(run),
        )`The *local* rule asks the same of every single triangle. It is more careful, and takes ${(run) => cost(run.with({ solver: { stopping: 'local' } }))}.`,
      ],
    },
    {
      title: 'Why not just a looser tolerance?',
      change: { adapt: { maxSteps: 7 } },
      view: { field: 'error' },
      text: [
        text`If $10^{-12}$ is wasteful, one might simply ask for less. But a residual is not an error, and a fixed tolerance knows nothing of the mesh.`,
        claim(
          isAlwaysBound,
        )`With adaptive stopping, seven meshes bring the error down to ${(run) => errorOf(run.last)}.`,
      ],
      question: text`What will the tolerance $10^{-3}$ give in the end?`,
      answers: [
        ['Much the same error', (run, before) => growth(run, before) < 2],
        [
          'A far larger error, and the bound says so',
          (run, before) => growth(run, before) >= 2 && isAlwaysBound(run),
        ],
        [
          'A far larger error, which the bound misses',
          (run, before) => growth(run, before) >= 2 && !isAlwaysBound(run),
        ],
      ],
      trial: { label: 'Use a loose tolerance', change: { solver: classical(1e-3) } },
      explanation: [
        claim(
          (run, before) => growth(run, before) > 2 && run.last.iterations === 0,
        )`The error is ${growth} times as large. The guess from the mesh before already meets the tolerance, so on the last mesh GMRES does nothing, and refining was in vain.`,
        claim(
          (run) => isAlwaysBound(run) && run.last.components.algebraic > errorOf(run.last) / 2,
        )`The bound ${(run) => up(run.last.estimate)} still holds, and $\eta_{\mathrm{alg}}$, at ${(run) => run.last.components.algebraic}, names the culprit.`,
      ],
    },
  ],
};
