import { elementEstimators } from '../../src/core/models/diffusion/methods/elements';
import { averagingControls, compareAll } from '../support/element-controls';
import { firstStep, onSquare } from '../support/scenarios';
import { applying } from '../support/variants';
import type { Paper } from './experiment';

/** The effectivities of the averaging estimators, where the right half conducts `contrast` times better. */
async function effectivities(scheme, contrast) {
  const polygon = [
    [0.5, 0],
    [1, 0],
    [1, 1],
    [0.5, 1],
  ];
  const model = {
    regions: { right: { K: contrast } },
    exact: `sin(2 pi x) sin(pi y) / (x > 0.5 ? ${contrast} : 1)`,
    boundary: { default: { dirichlet: 0 } },
  };
  const others = applying(elementEstimators, scheme).filter((id) => id.startsWith('averaging'));
  const domain = { regions: [{ name: 'right', polygon }] };
  const step = await firstStep(onSquare(model, { domain, scheme, estimator: { others } }, 16));
  return others.map((id) => [id, step.others[id].estimate / step.error]);
}

async function robustness() {
  const comparisons = [];
  for (const id of ['lagrange', 'nonconforming', 'dg']) {
    for (const degree of [1, 2]) {
      const [even, steep] = [
        await effectivities({ id, degree }, 1),
        await effectivities({ id, degree }, 1e6),
      ];
      even.forEach(([estimator, before], i) => {
        const after = steep[i][1];
        comparisons.push({
          quantity: `${id}, k = ${degree}, ${estimator}`,
          paper: 'independent of the contrast',
          ours: `${before.toFixed(2)} → ${after.toFixed(2)}`,
          agrees: Math.min(before, after) >= 1 && after <= 1.25 * before,
        });
      });
    }
  }
  return comparisons;
}

export default {
  source: 'Cuiyu He (preprint)',
  experiments: [
    {
      title: 'Control values',
      setting:
        'The paper has no experiments. u = sin πx sin πy on 8 × 8 squares, or 4 × 4 for k = 3; the letters are the variants in docs/methods/elements.md. All seven digits must agree.',
      run: () => compareAll(averagingControls),
    },
    {
      title: 'A jump in the coefficient',
      setting:
        'The paper proves efficiency whatever the jumps of K. Here K jumps across x = ½ on 16 × 16 squares. From contrast 1 to 10⁶, the effectivity must stay above 1 and grow by at most 25 %.',
      run: robustness,
    },
  ],
} satisfies Paper;
