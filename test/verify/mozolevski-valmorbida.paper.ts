import { penaltyFlux } from '../../src/core/estimators/averaging/penalty-flux';
import { rootOfSquares } from '../../src/core/fem/calculus';
import {
  compareAll,
  directControls,
  directScheme,
  fluxError,
  sine,
  solved,
} from '../support/element-controls';
import { onSquare, reportOf, slopeOf } from '../support/scenarios';
import type { Paper } from './experiment';

const estimator = { id: 'direct' };

/** Table 1, from level 3 to 4: the rates of the error, the flux error and the weighted error of the divergence. */
const printedRates = [
  [0.999, 1, 1.999],
  [1.998, 2.003, 3],
  [3, 3.008, 4.001],
  [4.001, 3.999, 4.996],
];

async function errorsOn(n, degree) {
  const solution = await solved(onSquare(sine, { scheme: directScheme(degree), estimator }, n));
  const { errors, terms } = solution.assess();
  return [
    rootOfSquares(errors()),
    fluxError(solution, penaltyFlux(solution, degree - 1)),
    rootOfSquares(terms.oscillation),
  ];
}

async function rates() {
  const comparisons = [];
  for (const k of [1, 2, 3, 4]) {
    const [coarse, fine] = [await errorsOn(32, k), await errorsOn(64, k)];
    ['error', 'flux error', 'divergence'].forEach((name, i) => {
      const rate = Math.log2(coarse[i] / fine[i]);
      comparisons.push({
        quantity: `k = ${k}: ${name}`,
        paper: printedRates[k - 1][i].toFixed(3),
        ours: rate.toFixed(3),
        agrees: Math.abs(rate - (i === 2 ? k + 1 : k)) < 0.05,
      });
    });
  }
  return comparisons;
}

const front = {
  exact: 'x (x - 1) y (y - 1) atan(60 (sqrt((x - 5/4)^2 + (y + 1/4)^2) - 1))',
  boundary: { default: { dirichlet: 0 } },
};

async function adaptive() {
  const comparisons = [];
  for (const [i, printed] of [104_991, 7692, 4270, 3930].entries()) {
    const k = i + 1;
    const adapt = { theta: 0.5, bisections: 1, maxSteps: 100, maxDofs: k === 1 ? 25_000 : 12_000 };
    const mesh = { kind: 'delaunay', size: 0.25 };
    const { steps } = await reportOf(onSquare(front, { mesh, scheme: directScheme(k), estimator, adapt }));
    const nearest = steps.findLast(({ error }) => error > 0.01);
    const dofs = nearest.dofs * (nearest.error / 0.01) ** (2 / k);
    const slope = slopeOf(steps.slice(-5));
    const effectivities = steps.map(({ estimate, error }) => estimate / error);
    comparisons.push(
      {
        quantity: `k = ${k}: unknowns for an error of 0.01`,
        paper: String(printed),
        ours: dofs.toFixed(0),
        agrees: dofs <= 1.25 * printed,
      },
      {
        quantity: `k = ${k}: slope`,
        paper: (-k / 2).toFixed(2),
        ours: slope.toFixed(2),
        agrees: Math.abs(slope / (-k / 2) - 1) < 0.15,
      },
      {
        quantity: `k = ${k}: least effectivity`,
        paper: 'above 1',
        ours: Math.min(...effectivities).toFixed(2),
        agrees: effectivities.every((each) => each >= 1),
      },
      {
        quantity: `k = ${k}: last effectivity`,
        paper: 'close to 1',
        ours: effectivities.at(-1).toFixed(2),
        agrees: effectivities.at(-1) <= 1.2,
      },
    );
  }
  return comparisons;
}

export default {
  source: 'Mozolevski and Valmorbida (2016)',
  experiments: [
    {
      title: 'Control values',
      setting:
        'u = sin πx sin πy on 8 × 8 squares, with the paper’s penalty 2.5 (k + 1)². All digits must agree.',
      run: () => compareAll(directControls),
    },
    {
      title: 'Rates on uniform meshes (Table 1)',
      setting:
        'The same problem from 32 × 32 to 64 × 64 squares, which is nearest to the paper’s levels 3 and 4. The rates must be within 0.05 of k, k and k + 1. The divergence is weighted by h/π, which the paper’s rates imply.',
      run: rates,
    },
    {
      title: 'An interior front, adaptively (Figure 1)',
      setting:
        'u = x(x − 1) y(y − 1) atan 60(ρ − 1), with ρ the distance from (5/4, −1/4), from a Delaunay mesh of size ¼ with Dörfler’s θ = 0.5. The unknowns are extrapolated at the optimal rate from the last step with a larger error, which for k = 1 has at most 25,000. They may exceed the paper’s by 25 %, the slope of the last five steps must be within 15 %, and "close to 1" is taken as at most 1.2.',
      run: adaptive,
      remark:
        'These runs stop at 12,000 unknowns (25,000 for k = 1), where the front is barely resolved: for k = 3 and 4 the error still falls faster than the optimal rate, and the effectivities are still falling. The control values, at about 1.3, suggest that this estimator does not come closer to 1 than that. For k = 1 we need more unknowns than the paper, which has another first mesh, marks by unsquared indicators and bisects longest edges; we have not isolated the cause.',
    },
  ],
} satisfies Paper;
