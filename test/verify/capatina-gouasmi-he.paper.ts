import { adaptive, ellipse, ellipseControls, lShape, petal } from '../support/interface-problems';
import { firstStep, reportOf, roundsTo, slopeOf } from '../support/scenarios';
import type { Paper } from './experiment';

async function controls() {
  const comparisons = [];
  for (const [mu, n, dofs, error, eta, gaps] of ellipseControls) {
    const step = await firstStep(ellipse(mu, n));
    const print = (count, a, b, c) =>
      `${count}; ${a.toPrecision(7)}; ${b.toPrecision(7)}; ${c.toPrecision(5)}`;
    comparisons.push({
      quantity: `μ = ${mu}, n = ${n}: N; error; η; η_Γ`,
      paper: print(dofs, error, eta, gaps),
      ours: print(step.dofs, step.error, step.estimate, step.components.interface),
      agrees:
        step.dofs === dofs &&
        roundsTo(step.error, error, 7) &&
        roundsTo(step.estimate, eta, 7) &&
        roundsTo(step.components.interface, gaps, 5),
    });
  }
  return comparisons;
}

const lateSteps = async (problem, maxDofs) =>
  (await reportOf(adaptive(problem, maxDofs))).steps.filter(({ dofs }) => dofs > 1000);

function rates(name, steps) {
  const slopes = [slopeOf(steps), slopeOf(steps, (step) => step.estimate)];
  return {
    quantity: `${name}: slopes of the error and of η`,
    paper: '−1/2',
    ours: slopes.map((slope) => slope.toFixed(2)).join(', '),
    agrees: slopes.every((slope) => Math.abs(slope + 0.5) < 0.1),
  };
}

/** The range of Table 1, by contrast. */
const published = [
  [10, '1.299 to 1.346'],
  [100, '1.303 to 1.373'],
  [1000, '1.308 to 1.444'],
  [10_000, '1.303 to 1.404'],
];

async function contrasts() {
  const comparisons = [];
  for (const [mu, paper] of published) {
    const steps = await lateSteps(ellipse(mu, 8), 15_000);
    const ratios = steps.map(({ estimate, error }) => estimate / error);
    const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
    const ours = `${least.toFixed(3)} to ${most.toFixed(3)}`;
    comparisons.push(
      { quantity: `μ = ${mu}: η/error`, paper, ours, agrees: least >= 1.15 && most <= 1.5 },
      rates(`μ = ${mu}`, steps),
    );
  }
  return comparisons;
}

export default {
  source: 'Capatina, Gouasmi and He (2026)',
  experiments: [
    {
      title: 'Control values',
      setting:
        'The ellipse of Example 6.1 on n × n squares. The values are those of an independent code, not of the paper. All their digits must agree.',
      run: controls,
    },
    {
      title: 'An ellipse, for four contrasts',
      setting:
        'Example 6.1 from 8 × 8 squares with θ = 0.35, from 1,000 to 15,000 unknowns (the paper goes to 30,000). η/error must lie in [1.15, 1.5] at every step, and the slopes within 0.1 of −1/2.',
      run: contrasts,
      remark: 'The paper gives neither its first mesh nor its rule of refinement.',
    },
    {
      title: 'An L-shape and a petal',
      setting:
        'Examples 6.2 (μ = 5, to 35,000 unknowns; the circle passes through vertices) and 6.3 (μ = 100, to 25,000). Beyond 1,000 unknowns the slopes must lie within 0.1 of −1/2.',
      run: async () => [
        rates('L-shape', await lateSteps(lShape(5, 10), 35_000)),
        rates('petal', await lateSteps(petal(100, 16), 25_000)),
      ],
    },
  ],
} satisfies Paper;
