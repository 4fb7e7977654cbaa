import { run } from '../../src/core/run';
import { parseScenario } from '../../src/scenario/schema';
import { preset } from '../support/scenarios';

/** ‖K^½∇u‖ of Kellogg's solution, from its boundary integral. */
const NORM = 0.5650115438;

async function untilError(degree, tolerance) {
  const adapt = { theta: 0.25, bisections: 1, maxSteps: 1000, maxDofs: 30_000 };
  const scenario = parseScenario({
    ...(await preset('kellogg')),
    scheme: { degree },
    estimator: { id: 'stream' },
    adapt,
  });
  for await (const { step } of run(scenario, { pictures: false }))
    if (step.error <= tolerance * NORM) return step;
  throw new Error('The tolerance was not met.');
}

export default {
  source: 'Cai, Cai and Zhang (2020)',
  experiments: [
    {
      title: 'Kellogg’s checkerboard, Table 1',
      setting:
        'The estimator `stream`, Dörfler marking of a quarter of η² and one bisection, until the true relative error is 5 % (P1) or 1 % (P2). Unknowns should agree within 25 %, and the last effectivity lie in [1.35, 1.75].',
      async run() {
        const rows = [];
        for (const [degree, tolerance, dofs, effectivity] of [
          [1, 0.05, 12410, 1.47],
          [2, 0.01, 10237, 1.62],
        ]) {
          const step = await untilError(degree, tolerance);
          const ours = step.estimate / step.error;
          rows.push(
            {
              quantity: `P${degree}, unknowns`,
              paper: String(dofs),
              ours: String(step.dofs),
              agrees: Math.abs(step.dofs / dofs - 1) <= 0.25,
            },
            {
              quantity: `P${degree}, effectivity`,
              paper: String(effectivity),
              ours: ours.toFixed(2),
              agrees: ours >= 1.35 && ours <= 1.75,
            },
          );
        }
        return rows;
      },
      remark: 'The paper does not state its refinement edges or how it breaks ties, so the meshes differ.',
    },
  ],
};
