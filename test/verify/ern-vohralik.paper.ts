import { firstStep, onSquare, preset, reportOf, roundsTo, slopeOf } from '../support/scenarios';
import type { Paper } from './experiment';

/** By the number of squares along a side: the error, the repair, the source detail and the estimate. */
const controlValues = {
  'fv-cell': {
    repair: 'potential',
    rows: {
      4: [0.5019, 0.50075, 0.28527, 0.57631],
      8: [0.25164, 0.26343, 0.072348, 0.27318],
      16: [0.12589, 0.13548, 0.018152, 0.13669],
      32: [0.062954, 0.068686, 0.0045422, 0.068836],
    },
  },
  'fv-vertex': {
    repair: 'flux',
    rows: {
      4: [0.84407, 1.0726, 0.067162, 1.1221],
      8: [0.43254, 0.55155, 0.016861, 0.56341],
      16: [0.21763, 0.27774, 0.0042198, 0.28066],
      32: [0.10899, 0.13912, 0.0010552, 0.13984],
    },
  },
};

export async function compareWithControlValues(id) {
  const { repair, rows } = controlValues[id];
  const model = { exact: 'sin(pi x) sin(pi y)', boundary: { default: { dirichlet: 0 } } };
  const names = ['error', `${repair} repair`, 'source detail', 'estimate'];
  const comparisons = [];
  for (const [n, printed] of Object.entries<number[]>(rows)) {
    const { error, components, estimate } = await firstStep(onSquare(model, { scheme: { id } }, Number(n)));
    [error, components[repair], components.oscillation, estimate].forEach((ours, i) =>
      comparisons.push({
        quantity: `${names[i]}, n = ${n}`,
        paper: printed[i].toPrecision(5),
        ours: ours.toPrecision(5),
        agrees: roundsTo(ours, printed[i], 5),
      }),
    );
  }
  return comparisons;
}

/** The slope of the error against the unknowns, from 1,000 to 5,000. */
async function kelloggSlopes() {
  const comparisons = [];
  for (const id of ['fv-cell', 'fv-vertex', 'fv-face']) {
    const adapt = { maxSteps: 200, maxDofs: 5000 };
    const { steps } = await reportOf({ ...(await preset('kellogg')), scheme: { id }, adapt });
    const slope = slopeOf(steps.filter(({ dofs }) => dofs > adapt.maxDofs / 5));
    comparisons.push({
      quantity: `slope, ${id}`,
      paper: '-0.5',
      ours: slope.toFixed(2),
      agrees: slope < -0.45 && steps.every(({ estimate, error }) => estimate >= error),
    });
  }
  return comparisons;
}

const setting =
  'The paper has no experiments, so these are control values: u = sin πx sin πy on the unit square, in n × n squares cut into triangles. All five digits must agree.';

export default {
  source: 'Ern and Vohralík, a unified framework for finite volumes',
  experiments: [
    {
      title: 'Cell-centred volumes with the mixed flux and nodal averaging',
      setting,
      run: () => compareWithControlValues('fv-cell'),
    },
    {
      title: 'Vertex-centred volumes with dual-cell problems',
      setting,
      run: () => compareWithControlValues('fv-vertex'),
    },
    {
      title: 'Adaptivity on Kellogg’s checkerboard',
      setting:
        'Not an experiment of the paper: the error must fall against the unknowns with a slope of −0.45 or steeper, where −0.5 is optimal, and stay below the estimate.',
      run: kelloggSlopes,
    },
  ],
} satisfies Paper;
