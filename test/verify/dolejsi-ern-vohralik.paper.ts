import { compareAll, discreteGradientBound, patchControls, smooth } from '../support/element-controls';
import { corner, kink, layer, twoDegreeControl, usual } from '../support/hp-cases';
import { reportOf, slopeOf } from '../support/scenarios';
import type { Paper } from './experiment';

async function effectivities(symmetry, penaltyOf) {
  const comparisons = [];
  for (const degree of [1, 2, 3, 4, 5, 6]) {
    const figures = await discreteGradientBound(smooth, { degree, symmetry, penalty: penaltyOf(degree) }, 16);
    const [error, estimate] = [figures[0], figures.at(-1)];
    comparisons.push({
      quantity: `effectivity, ${symmetry}, p = ${degree}`,
      paper: 'near 1',
      ours: (estimate / error).toFixed(3),
      agrees: estimate >= error && estimate <= 1.2 * error,
    });
  }
  return comparisons;
}

const figure = ({ error, dofs }) => `${error.toExponential(2)} with ${dofs.toLocaleString('en-US')}`;

/** The first step that is as accurate as `error`, which must have at most `most` unknowns. */
function reaches(name, { steps }, error, most, paper) {
  const step = steps.find((each) => each.error <= error);
  const effectivities = steps.map((each) => each.estimate / each.error);
  const [least, greatest] = [Math.min(...effectivities), Math.max(...effectivities)];
  return [
    {
      quantity: `${name}: error and unknowns`,
      paper: paper[0],
      ours: figure(step ?? steps.at(-1)),
      agrees: step !== undefined && step.dofs <= most,
    },
    {
      quantity: `${name}: effectivity`,
      paper: paper[1],
      ours: `${least.toFixed(2)} to ${greatest.toFixed(2)}`,
      agrees: least >= 1,
    },
  ];
}

/** Exponential convergence steepens: over the last half of the run it must beat the first degree's rate, 1. */
function steepens(name, { steps }) {
  const half = steps.length >> 1;
  const [early, late] = [steps.slice(0, half + 1), steps.slice(half)].map((part) => slopeOf(part));
  return {
    quantity: `${name}: slope, early and late`,
    paper: 'exponential',
    ours: `${early.toFixed(2)}, ${late.toFixed(2)}`,
    agrees: late < Math.min(early, -1),
  };
}

export default {
  source: 'Dolejší, Ern and Vohralík (2015)',
  experiments: [
    {
      title: 'Control values for interior penalty',
      setting:
        'Smooth: u = sin 2πx sin 2πy on 8 × 8 squares, penalty 1. Mixed: u = eˣ sin(3y + 1) on 4 × 4 squares, penalty 20, with Neumann data on two sides. Error and bound are those of the discrete gradient, as in the paper. All six digits must agree.',
      run: async () => [...(await compareAll(patchControls)), ...twoDegreeControl()],
    },
    {
      title: 'The effectivity does not grow with the degree',
      setting:
        'u = sin 2πx sin 2πy on 16 × 16 squares, with the paper’s penalties: 5p² for the symmetric scheme, 1 for the nonsymmetric one. Error and bound are again those of the discrete gradient. The effectivity must lie in [1, 1.2].',
      run: async () => [
        ...(await effectivities('symmetric', (p) => 5 * p * p)),
        ...(await effectivities('nonsymmetric', () => 1)),
      ],
      remark:
        'The nonsymmetric scheme with penalty 1 is less sharp at even degrees, and misses our limit at p = 2. The paper’s own figures for this case were not available to compare.',
    },
    {
      title: 'hp-adaptivity at a re-entrant corner',
      setting:
        'u = r^⅔ sin ⅔φ on the L-shape, by remeshing, with the incomplete scheme from degree 2. The paper’s angle starts at π/2, which makes the data on the inner edges singular; the usual one starts at 0. The error must fall to 1e-4 with at most 8,000 unknowns, and the effectivity be at least 1.',
      async run() {
        const paper = ['6.06e-5 with 6,838', '1.47 to 2.00'];
        return [
          ...reaches('the paper’s angle', await reportOf(corner('hp-remesh', 3e-4)), 1e-4, 8000, paper),
          ...reaches('the usual angle', await reportOf(usual('hp-remesh', 1.2e-4)), 1e-4, 8000, ['', '']),
        ];
      },
      remark:
        'Our term for the singular Dirichlet data is integrated by a graded rule, and is larger than the paper’s. So the effectivity is higher, and the run with the paper’s angle is stopped at a bound of 3e-4, the other at 1.2e-4.',
    },
    {
      title: 'hp-adaptivity at an interior layer and at a kink',
      setting:
        'Layer: u = atan 50(r − ¼), to a bound of 0.05, or 0.1 by bisection. Kink: u = cos(πy/2) + max(x − 0.6(y − 1), 0)², to 1e-3. Remeshing must reach the error of the paper’s nearest step with no more unknowns. The slope against the unknowns must steepen, to below −1.',
      async run() {
        const [front, cut, bend] = [
          await reportOf(layer('hp-remesh', 0.05)),
          await reportOf(layer('hp', 0.1)),
          await reportOf(kink('hp-remesh', 1e-3)),
        ];
        return [
          ...reaches('layer', front, 4.84e-2, 56_553, ['4.84e-2 with 56,553', '1.04 to 4.15']),
          steepens('layer, by remeshing', front),
          steepens('layer, by bisection', cut),
          ...reaches('kink', bend, 4.8e-4, 14_646, ['4.80e-4 with 14,646', '2.32 to 4.44']),
          steepens('kink, by remeshing', bend),
        ];
      },
      remark:
        'The paper goes on to smaller bounds. At the kink our error is below the paper’s, but in this range its slope does not steepen. The layer’s source is not square integrable at the centre, so that bound is only conditional.',
    },
  ],
} satisfies Paper;
