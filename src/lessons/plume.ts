import { spaceTimeUnknowns } from './in-time';
import type { Change, Lesson, Run } from './lesson';
import { rectangle } from './shapes';
import { claim, effectivity, errorOf, formula, isBound, text, up } from './writing';

const uniform = (nu: number, n: number): Change => ({
  parameters: { nu },
  mesh: { kind: 'grid', nx: n, ny: n },
  time: { step: 0.65 / n },
  adapt: { marking: 'none' },
});

/** No tolerance is in reach, so the cap on the unknowns governs the run. */
const SHARP_AND_ADAPTIVE: Change = {
  parameters: { nu: 0.001 },
  mesh: { kind: 'grid', nx: 6, ny: 6 },
  time: { step: 0.025, shortest: 0.025, longest: 0.025 },
  adapt: { marking: 'doerfler', tolerance: 0, maxDofs: 500, maxSteps: 8 },
};

const error = ({ last }: Run): number => errorOf(last);
const ratio = ({ last }: Run): number => effectivity(last);

export const plume: Lesson = {
  scenario: {
    version: 1,
    title: 'Guaranteed is not sharp',
    domain: { outer: rectangle(0, 0, 3, 3) },
    mesh: { kind: 'grid', nx: 6, ny: 6 },
    parameters: { nu: 0.1, a: '200 nu t + 1' },
    sliders: { nu: { min: 0.001, max: 0.1, scale: 'log' } },
    model: {
      id: 'transport',
      data: { K: 'nu', w: [0.8, 0.4], f: 0 },
      exact: 'exp(-50 ((x - 0.33 - 0.8 t)^2 + (y - 1.125 - 0.4 t)^2) / a) / a',
    },
    time: { end: 0.6, step: 0.025 },
    adapt: { tolerance: 1 },
  },
  sources: [
    {
      authors: 'Chalhoub, Ern, Sayah and Vohralík',
      year: null,
      title:
        'A posteriori error estimates for unsteady convection–diffusion–reaction problems and the finite volume method',
    },
  ],
  cover: { change: SHARP_AND_ADAPTIVE, step: 20, field: 'solution' },
  pages: [
    {
      title: 'A puff in the wind',
      change: uniform(0.1, 13),
      view: { lock: false, plot: 'estimate.parts' },
      sliders: ['nu'],
      text: [
        text`A puff of smoke drifts with the wind $w$ and spreads at the rate $\nu$:`,
        formula`\partial_tu+\nabla\cdot(wu-\nu\nabla u)=0.`,
        text`Finite volumes keep one value on each triangle, and lose no smoke between them. Their fluxes balance already, so the bound needs only a continuous potential.`,
        claim(({ last }) =>
          isBound(last),
        )`The error is ${error} and the bound ${({ last }) => up(last.estimate)}: the *effectivity*, their ratio, is ${ratio}.`,
      ],
      question: text`Make $\nu$ a hundred times smaller. What becomes of the bound?`,
      answers: [
        ['It falls below the error', (run) => ratio(run) < 1],
        ['It stays about as sharp', (run, before) => ratio(run) >= 1 && ratio(run) < 3 * ratio(before)],
        ['It holds, but is far too large', (run, before) => ratio(run) >= 3 * ratio(before)],
      ],
      trial: { label: 'Let it spread less', change: { parameters: { nu: 0.001 } } },
      explanation: [
        claim(
          (run) => isBound(run.last) && ratio(run) > 10,
        )`The bound is still guaranteed, but ${ratio} times the error.`,
        text`The error is weighted by $\sqrt\nu$, and a wrong flux by $1/\sqrt\nu$. The proof must allow for the worst that such a flux could do. A bound whose effectivity does not depend on $\nu$ is called *robust*, and this one is not.`,
      ],
    },
    {
      title: 'Blunt, and still useful',
      change: uniform(0.001, 13),
      view: { field: 'indicators', beside: 'error', plot: 'estimate.unknowns' },
      text: [
        claim(
          ({ last }) => last.estimate > 10 * last.solutionNorm,
        )`The bound is ${({ last }) => last.estimate / last.solutionNorm} times the size of the solution itself. As a promise it is worthless: no tolerance of a few per cent could ever be confirmed.`,
        'The indicators are too large by far. Yet beside the true error, they are large in the right place.',
      ],
      question: 'Can they steer a mesh that has fewer unknowns than this one to a smaller error?',
      answers: [
        ['Yes', (run, before) => error(run) < error(before)],
        ['No', (run, before) => error(run) >= error(before)],
      ],
      trial: {
        label: 'Follow the puff',
        change: SHARP_AND_ADAPTIVE,
        view: { field: 'solution', beside: null, lock: false },
      },
      explanation: [
        claim(
          (run, before) =>
            run.steps.every(({ dofs }) => dofs < before.last.dofs) && error(run) < error(before),
        )`With fewer unknowns in each step, and steps of half the length, the error falls from ${(_, before) => error(before)} to ${error}.`,
        'Marking only asks which triangles are worse than others. A factor that they all share does not matter to it.',
      ],
    },
    {
      title: 'What following saves',
      change: uniform(0.1, 26),
      view: { lock: false, plot: 'unknowns.length' },
      text: [
        text`Back to $\nu=0.1$, on a finer mesh. Most of its triangles never see any smoke.`,
        claim(
          (run) => error(run) > 0,
        )`The unknowns of all steps add up to ${spaceTimeUnknowns}, and the error is ${error}.`,
      ],
      question: 'How many unknowns does an adaptive run need, to do at least as well?',
      answers: [
        [
          'Less than a third as many',
          (run, before) =>
            error(run) <= error(before) && spaceTimeUnknowns(run) < spaceTimeUnknowns(before) / 3,
        ],
        [
          'More than that',
          (run, before) =>
            error(run) > error(before) || spaceTimeUnknowns(run) >= spaceTimeUnknowns(before) / 3,
        ],
      ],
      trial: {
        label: 'Adapt mesh and step',
        change: { mesh: { kind: 'grid', nx: 6, ny: 6 }, adapt: { marking: 'doerfler' } },
      },
      explanation: [
        claim(
          (run, before) => error(run) <= error(before),
        )`It reaches an error of ${error} with ${spaceTimeUnknowns} unknowns in all, in place of ${(_, before) => spaceTimeUnknowns(before)}.`,
        'The triangles are small where the puff is, and merge again once it has passed or flattened. The steps grow as it spreads.',
      ],
    },
  ],
};
