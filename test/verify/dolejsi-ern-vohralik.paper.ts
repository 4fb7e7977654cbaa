import { compareAll, discreteGradientBound, patchControls, smooth } from '../support/element-controls';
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

export default {
  source: 'Dolejší, Ern and Vohralík (2015)',
  experiments: [
    {
      title: 'Control values for interior penalty',
      setting:
        'Smooth: u = sin 2πx sin 2πy on 8 × 8 squares, penalty 1. Mixed: u = eˣ sin(3y + 1) on 4 × 4 squares, penalty 20, with Neumann data on two sides. Error and bound are those of the discrete gradient, as in the paper. All six digits must agree.',
      run: () => compareAll(patchControls),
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
  ],
} satisfies Paper;
