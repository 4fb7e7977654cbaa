import type { Point } from '../core/scenario';
import type { Change, Lesson, Run } from './lesson';
import { finest, touches } from './meshes';
import { polygon } from './shapes';
import { doerfler } from './sources';
import { claim, formula, isBound, reading, text, up } from './writing';

const BUDGET = 300;

const outer = polygon(0, 0, 2, 0, 2, 1, -1, 1, -1, -1, 0, -1);
const corner = outer[0];

/** A point in each triangle at the inner corner, however often these are halved. */
const roundCorner = [1, 3, 5, 7, 9, 11].map((k): Point => {
  const angle = (k * Math.PI) / 8;
  return [Number((1e-4 * Math.cos(angle)).toFixed(6)), Number((1e-4 * Math.sin(angle)).toFixed(6))];
});

const automatic: Change = { adapt: { marking: 'doerfler', theta: 0.5, marks: [] } };
const patient: Change = { adapt: { ...automatic.adapt, theta: 0.1, maxSteps: 100 } };
const par = (run: Run): number => run.with(automatic).last.estimate;
const lastGain = ({ steps, last }: Run): number => 100 * (1 - last.estimate / steps.at(-2)!.estimate);
const isByHand = (run: Run): boolean => run.scenario.adapt.marking === 'manual' && isBound(run.last);

function worstTouches(run: Run, points: Point[]): boolean {
  const frame = run.frame(-1);
  const { coefficients } = frame.fields.indicators;
  const worst = coefficients.indexOf(Math.max(...coefficients));
  return points.some((point) => touches(frame, worst, point));
}

export const beatTheEstimator: Lesson = {
  scenario: {
    version: 1,
    title: 'Beat the estimator',
    domain: { outer, parts: [{ name: 'insulated', edges: [0] }] },
    mesh: { kind: 'grid', nx: 6, ny: 4 },
    model: { id: 'diffusion', data: { f: '1' }, boundary: { insulated: { neumann: '0' } } },
    adapt: { maxDofs: BUDGET },
  },
  sources: [doerfler],
  cover: { step: 3, field: 'indicators' },
  pages: [
    {
      title: 'Where would you refine?',
      change: { adapt: { marking: 'uniform', maxSteps: 3, maxDofs: 1000 } },
      text: [
        'Before there were estimators, engineers refined by eye. In this lesson you play against Dörfler’s rule, on an evenly heated plate. Its rim is cold, except for the dashed edge, which is insulated: its inflow is fixed at zero.',
        text`The error of flat pieces comes from how much the solution bends. On a triangle of size $h_K$, roughly,`,
        formula`\|\nabla(u-u_h)\|_K\approx C\,h_K\,\|\nabla^2u\|_K.`,
      ],
      question: 'All triangles have the same size. Which has the largest indicator?',
      answers: [
        ['One where the plate is hottest', (run) => !worstTouches(run, outer)],
        ['One at the inner corner', (run) => worstTouches(run, [corner])],
        ['One at an outer corner', (run) => worstTouches(run, outer.slice(1))],
      ],
      trial: { label: 'Show the indicators', view: { field: 'indicators' } },
      explanation: [
        'Heat crowds into a corner that points into the plate, the more so where the insulation ends. The second derivatives grow without limit there. How large the solution itself is does not matter.',
      ],
    },
    {
      title: 'The obvious plan',
      view: { field: 'mesh' },
      text: [
        text`Every unknown costs time, so the game has a budget. The score is the guaranteed bound $\eta$ on the last mesh, and lower is better.`,
        claim(
          (run) => run.last.dofs <= BUDGET,
        )`With a budget of ${() => BUDGET} unknowns, Dörfler’s rule scores ${(run) => up(run.last.estimate)}.`,
      ],
      question:
        'Suppose we refine the triangles at the inner corner, and only those, ten times over. Who wins?',
      answers: [
        ['We do: the corner is the trouble', (run, before) => run.last.estimate < before.last.estimate],
        ['Dörfler’s rule does', (run, before) => run.last.estimate > before.last.estimate],
      ],
      trial: {
        label: 'Refine the corner only',
        change: { adapt: { marking: 'manual', marks: Array.from({ length: 10 }, () => roundCorner) } },
        view: { field: 'indicators' },
      },
      explanation: [
        claim(
          (run) => lastGain(run) < 2 && run.steps.length === 11,
        )`The corner’s triangles shrink to ${(run) => finest(run.frame(-1))}, but the bound sticks at ${(run) => up(run.last.estimate)}, against ${(_, before) => up(before.last.estimate)}. The last round gains only ${lastGain} %.`,
        'Once the corner is small, the error is elsewhere. A good mesh gives all triangles about the same indicator.',
      ],
    },
    {
      title: 'Your turn',
      view: { field: 'indicators' },
      text: [
        text`At each step Dörfler’s rule marks the fewest triangles that carry half of $\eta^2$. It does not look ahead, and it stops when its next step would break the budget.`,
        formula`\sum_{K\text{ marked}}\eta_K^2\ \ge\ \theta\,\eta^2,\qquad\theta=\tfrac12`,
      ],
      question: 'Can its score be beaten within the same budget?',
      answers: [
        [
          'No: its mesh is the best there is',
          (_, before) => before.with(patient).last.estimate >= before.last.estimate,
        ],
        ['Yes, with patience', (_, before) => before.with(patient).last.estimate < before.last.estimate],
      ],
      trial: { label: 'Take over', change: { adapt: { marking: 'manual' } }, view: { tool: 'mark' } },
      explanation: [
        'Paint triangles in the picture, refine them, and repeat. Small rounds waste least, but each costs a solve.',
        reading(
          (run) => isByHand(run) && run.with(patient).last.estimate < par(run),
        )`Dörfler’s rule scores ${(run) => up(par(run))}. With $\theta=0.1$ it takes ${(run) => run.with(patient).steps.length} solves and reaches ${(run) => up(run.with(patient).last.estimate)}.`,
        reading(
          isByHand,
        )`Your score is ${(run) => up(run.last.estimate)}, with ${(run) => run.last.dofs} of ${(run) => run.scenario.adapt.maxDofs} unknowns.`,
      ],
    },
  ],
};
