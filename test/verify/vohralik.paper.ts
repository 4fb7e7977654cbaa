import { SHARP } from '../../src/core/estimators/volume-flux/variants';
import { reportOf, roundsTo, slopeOf } from '../support/scenarios';
import {
  checkerboard,
  compareWithControls,
  controlCases,
  front,
  theoremValues,
} from '../support/volume-controls';
import type { Paper } from './experiment';

const effectivity = ({ estimate, error }) => estimate / error;
const holds = (steps) => steps.every((step) => step.standing === 'guaranteed' && effectivity(step) >= 1);
const row = (quantity, paper, ours, agrees) => ({ quantity, paper, ours: ours.toPrecision(3), agrees });

async function sharperBounds() {
  const [error, , , , , , bound] = theoremValues(front(0.01, 5), { ...SHARP, isAsPrinted: true })[3584];
  const [jumpError, distance] = theoremValues(checkerboard(5, 1))[56];
  const defaults = [];
  for (const [name, input, printed] of [
    ['contrast 5', checkerboard(5, 4), 2.89],
    ['contrast 100', checkerboard(100, 4), 5.18],
    ['ε = 1', front(1, 5), 2.45],
    ['ε = 1e-2', front(0.01, 5), 4.09],
    ['ε = 1e-4', front(0.0001, 5), 48.9],
  ]) {
    const { steps } = await reportOf(input);
    const ours = effectivity(steps.at(-1));
    defaults.push(row(`default bound, ${name}`, `below ${printed}`, ours, holds(steps) && ours < printed));
  }
  return [
    row(
      'Theorem 4.1 with the sharper constants, ε = 1e-2',
      '4.09',
      bound / error,
      roundsTo(bound / error, 4.09, 3),
    ),
    row(
      'ζ₁ alone, contrast 5, 56 triangles',
      '1.45',
      distance / jumpError,
      roundsTo(distance / jumpError, 1.45, 3),
    ),
    ...defaults,
  ];
}

async function rates() {
  const comparisons = [];
  const compare = (quantity, steps, value, expected) => {
    const slope = slopeOf(steps.slice(-2), value);
    comparisons.push(row(quantity, expected.toPrecision(3), slope, Math.abs(slope / expected - 1) < 0.1));
  };
  const jump = checkerboard(5, 4);
  const { steps: singular } = await reportOf(jump);
  for (const of of ['error', 'estimate'])
    compare(`${of}, contrast 5`, singular, (step) => step[of], -jump.parameters.alpha / 2);
  for (const flux of ['two-point', 'mixed', 'diamond']) {
    const { steps } = await reportOf({ ...front(1, 5), scheme: { id: 'fv-cell', flux } });
    for (const of of ['error', 'estimate']) compare(`${of}, ε = 1, ${flux}`, steps, (step) => step[of], -0.5);
    for (const id of flux === 'two-point' ? ['residual', 'upwinding'] : [])
      compare(`${id} term, ε = 1, ${flux}`, steps, (step) => step.components[id], -1);
  }
  return comparisons;
}

const adaptively = async (input, theta, maxDofs) =>
  (await reportOf({ ...input, adapt: { marking: 'maximum', theta, maxSteps: 200, maxDofs } })).steps;

async function adaptiveRuns() {
  const comparisons = [];
  for (const contrast of [5, 100]) {
    const steps = await adaptively(checkerboard(contrast, 1), 0.5, 2500);
    const uniform = (await reportOf(checkerboard(contrast, 4))).steps.at(-1);
    const slope = slopeOf(steps.filter(({ dofs }) => dofs > 500));
    const last = steps.at(-1);
    comparisons.push(
      row(`slope, contrast ${contrast}`, '-0.5 or steeper', slope, slope < -0.45),
      row(
        `error over that of 3,584 uniform triangles, contrast ${contrast}`,
        'below 1',
        last.error / uniform.error,
        last.error < uniform.error,
      ),
      row(
        `last effectivity, contrast ${contrast}`,
        'below the first',
        effectivity(last),
        holds(steps) && effectivity(last) < effectivity(steps[0]),
      ),
    );
  }
  for (const [K, theta] of [
    [0.01, 0.1],
    [0.0001, 0.01],
  ]) {
    const steps = await adaptively(front(K, 1), theta, 12000);
    const [last, worst] = [steps.at(-1), Math.max(...steps.map(effectivity))];
    const name = `ε = ${K.toExponential()}, ${last.elements} triangles`;
    const [paper, agrees] =
      K === 0.01 ? ['near its best', effectivity(last) < worst / 2] : ['still large', effectivity(last) > 5];
    comparisons.push(row(`effectivity, ${name}`, paper, effectivity(last), holds(steps) && agrees));
  }
  return comparisons;
}

export default {
  source: 'Vohralík (2006), flux-based estimates for cell-centred volumes',
  experiments: [
    ...Object.entries(controlCases).map(([name, control]) => ({
      title: `The printed bound, ${name}`,
      setting:
        'The paper has no tables, so these are control values: two-point fluxes on 14 acute triangles per unit square, refined red. The bound is that of Theorem 4.1, without our Dirichlet terms. Every digit must agree.',
      run: async () => compareWithControls(control, 4),
    })),
    {
      title: 'Effectivity of the sharper bounds',
      setting:
        'On the same meshes, with 3,584 triangles unless stated. The first two are control values. The default bound includes the Dirichlet terms; it must be guaranteed, and below the best control value for Theorem 4.1.',
      run: sharperBounds,
    },
    {
      title: 'Rates under uniform refinement',
      setting:
        'Slopes against the unknowns over the last refinement, to within a tenth of what theory gives. The paper says that the residual and upwinding terms are of higher order for ε = 1.',
      run: rates,
    },
    {
      title: 'Adaptive runs',
      setting:
        'Two-point fluxes, Delaunay remeshing, the paper’s maximum marking and the default bound, which must hold at every step. The paper’s meshes are not given, so only its findings compare. Slopes are fitted from 500 to 2,500 triangles and may fall short by a tenth. “Near its best” is taken as below half the worst of the run, and “still large” as above 5.',
      run: adaptiveRuns,
    },
  ],
} satisfies Paper;
