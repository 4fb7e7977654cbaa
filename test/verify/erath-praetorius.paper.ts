import { benchmarks, SMOOTH_SEQUENCE, stepsOf, uniformControls } from '../support/morley-controls';
import { reportOf, roundsTo, slopeOf } from '../support/scenarios';
import type { Paper } from './experiment';

const known = new Map();

/** Each run is computed once. The paper's own run on squares goes furthest. */
function runOf(name, cells, marking) {
  const key = [name, cells, marking].join();
  const adapt = {
    marking,
    maxSteps: 40,
    maxDofs: key === 'smooth,squares,maximum' ? 6100 : 4200,
  };
  if (!known.has(key)) known.set(key, stepsOf(benchmarks[name](cells), adapt));
  return known.get(key);
}

function compareRow(quantity, steps, [count, ...controls]) {
  const { error, estimate, discrete } = steps.find(({ elements }) => elements === count);
  const ours = [error, estimate, discrete].slice(0, controls.length);
  return {
    quantity: `${quantity}, ${count} cells`,
    paper: controls.join(', '),
    ours: ours.map((value) => value.toPrecision(6)).join(', '),
    agrees: ours.every((value, i) => roundsTo(value, controls[i], 5)),
  };
}

async function sequences() {
  const countsOf = async (name, cells, n) =>
    (await runOf(name, cells, 'maximum')).slice(0, n).map((step) => step.elements);
  const compare = (quantity, expected, counts) => ({
    quantity,
    paper: expected.join(', '),
    ours: counts.join(', '),
    agrees: String(expected) === String(counts),
  });
  const smooth = await countsOf('smooth', 'squares', 13);
  const triangles = (await countsOf('smooth', 'triangles', 11)).slice(10);
  return [
    compare('smooth, squares, ten refinements', [706], [smooth[10]]),
    compare('smooth, squares (control)', SMOOTH_SEQUENCE, smooth),
    compare(
      'corner, squares (control)',
      [12, 18, 27, 36, 45, 54, 78, 117, 150, 207, 354, 573, 741],
      await countsOf('corner', 'squares', 13),
    ),
    compare('smooth, triangles, ten refinements', [3967], triangles),
    compare('smooth, triangles, ten refinements (control)', [4183], triangles),
  ];
}

async function controls() {
  const comparisons = [];
  for (const [name, cells, rows] of uniformControls) {
    const steps = await runOf(name, cells, 'uniform');
    comparisons.push(...rows.map((row) => compareRow(`${name}, ${cells}`, steps, row)));
  }
  return [
    ...comparisons,
    compareRow(
      'smooth, adaptive squares',
      await runOf('smooth', 'squares', 'maximum'),
      [706, 0.11734, 0.43462, 0.18969],
    ),
    compareRow(
      'corner, adaptive squares',
      await runOf('corner', 'squares', 'maximum'),
      [741, 0.0060002, 0.021852],
    ),
  ];
}

async function rates() {
  const comparisons = [];
  for (const name of Object.keys(benchmarks)) {
    for (const cells of ['squares', 'triangles']) {
      for (const marking of ['uniform', 'maximum']) {
        const steps = (await runOf(name, cells, marking)).filter(
          ({ elements }) => elements > 150 && elements <= 4200,
        );
        const [expected, paper] =
          marking === 'maximum' ? [-1 / 2, '−1/2'] : name === 'smooth' ? [-3 / 4, '−3/4'] : [-1 / 3, '−1/3'];
        const slopes = ['error', 'estimate', 'discrete'].map((key) => slopeOf(steps, (step) => step[key]));
        comparisons.push({
          quantity: `${name}, ${cells}, ${marking === 'uniform' ? 'uniform' : 'adaptive'}`,
          paper: `${paper}, ${paper}, ${expected === -1 / 3 ? 'a little below −1/3' : '−1/2'}`,
          ours: slopes.map((slope) => slope.toFixed(2)).join(', '),
          agrees:
            slopes.slice(0, 2).every((slope) => Math.abs(slope - expected) <= 0.1) &&
            (expected === -1 / 3 ? slopes[2] < expected : Math.abs(slopes[2] + 1 / 2) <= 0.1),
        });
      }
    }
  }
  const late = slopeOf(
    (await runOf('smooth', 'squares', 'maximum')).filter(({ elements }) => elements > 2000),
  );
  return [
    ...comparisons,
    {
      quantity: 'smooth, squares, adaptive, 2,000 to 6,100 cells',
      paper: '−1/2',
      ours: late.toFixed(2),
      agrees: Math.abs(late + 1 / 2) <= 0.1,
    },
  ];
}

async function subdivision() {
  const comparisons = [];
  const flow = {
    data: { K: 0.01, w: [0, 1], r: 1 },
    exact: '(1 - tanh((0.5 - x) / 0.05)) / 2',
    boundary: {},
  };
  for (const cells of ['squares', 'polygons']) {
    for (const [name, typed, model] of [
      ['smooth', benchmarks.smooth('squares')],
      ['corner', benchmarks.corner('squares')],
      ['front, ε = 0.01', benchmarks.smooth('squares'), flow],
    ]) {
      const { steps } = await reportOf({
        ...typed,
        model: { ...typed.model, ...model },
        scheme: { ...typed.scheme, cells },
        estimator: {},
        adapt: { maxDofs: 800 },
      });
      const ratios = steps.map(({ estimate, error }) => estimate / error);
      comparisons.push({
        quantity: `${name}, ${cells}`,
        paper: 'at least 1',
        ours: `least ${Math.min(...ratios).toFixed(2)}, last ${ratios.at(-1).toFixed(2)} on ${steps.at(-1).elements} cells`,
        agrees: steps.every(({ standing }, i) => standing === 'guaranteed' && ratios[i] >= 1),
      });
    }
  }
  return comparisons;
}

export default {
  source: 'Erath and Praetorius (2007)',
  experiments: [
    {
      title: 'The adaptive meshes',
      setting:
        'Cells with η_T ≥ ½ max η_T are refined. "Smooth" is u = sinh πx cos πy on the unit square, and "corner" is r^(2/3) sin ⅔θ on the L-shape, both with mixed data. The numbers of cells must be equal.',
      run: sequences,
      remark:
        'The paper does not say how it closes a mesh of triangles, and its first mesh is only drawn. Ours cuts the longest edge.',
    },
    {
      title: 'Control values',
      setting:
        'The paper has no tables. These are the error of the interpolant, the indicator and the discrete error E_h from an independent code. All five digits must agree.',
      run: controls,
      remark:
        'On 4 triangles, five Gauss points on an edge give the control value 18.252, and eight or more give ours. On 741 squares the error is within 2·10⁻⁹ of rounding to the control value.',
    },
    {
      title: 'Rates',
      setting:
        'The slopes against the number of cells, from 150 to 4,200 cells, of the error of the interpolant, the indicator and E_h. Each must be within 0.1 of the paper’s. The source comes from adding r³ to u.',
      run: rates,
      remark:
        'In this range the adaptive errors fall faster than the paper’s asymptotic rate, also on the squares whose count is the paper’s. The last row follows one run further.',
    },
    {
      title: 'The bound through subdivision',
      setting:
        'Vohralík (2006) proves it in §5 and has no experiment. Here is the bound over the error along adaptive runs to 800 cells. The front is that of his §6.2, with Dirichlet data all round. Every step must be guaranteed, and cover its error.',
      run: subdivision,
    },
  ],
} satisfies Paper;
