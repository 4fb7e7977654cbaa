import { rectangle } from '../../src/lessons/shapes';
import {
  checkerboard,
  checkerboardValues,
  CHI,
  estimateOf,
  ETA,
  onInterval,
  reactionControl,
  reactionValues,
  ripples,
  XI,
  ZETA,
} from '../support/recovery-controls';
import { firstStep, reportOf, roundsTo, slopeOf } from '../support/scenarios';

const RHO = 'hdiv-recovery-size';
const symbols = { [CHI]: 'χ', [ZETA]: 'ζ', [XI]: 'ξ', [ETA]: 'η' };
/** The paper's Θ = 0.5 is a share of η, and ours of η². */
const doerfler = (limits, theta = 0.5) => ({ theta: theta ** 2, maxSteps: 200, ...limits });
const stepsOf = async (input) => (await reportOf(input)).steps;
const lastDecade = (steps) => steps.filter(({ dofs }) => dofs >= steps.at(-1).dofs / 10);
const effectivity = (step, id) => estimateOf(step, id) / step.error;

const row = (quantity, paper, ours, agrees) => ({
  quantity,
  paper,
  ours: ours.toPrecision?.(3) ?? ours,
  agrees,
});
const near = (quantity, paper, ours, share = 0.1) =>
  row(quantity, String(paper), ours, Math.abs(ours / paper - 1) <= share);
const control = (quantity, printed, ours) =>
  row(quantity, printed.toPrecision(7), ours.toPrecision(7), roundsTo(ours, printed, 7));
const slope = (name, paper, steps, id) =>
  near(
    `slope of ${name}`,
    paper,
    slopeOf(lastDecade(steps), (step) => estimateOf(step, id)),
  );

function closerThanResidual(steps) {
  const [zeta, residual] = [ZETA, 'residual'].map((id) => effectivity(steps.at(-1), id));
  const ours = `${zeta.toPrecision(3)} and ${residual.toPrecision(3)}`;
  return row(
    'last effectivities of ζ and of the residual indicator',
    'ζ is closer to 1',
    ours,
    Math.abs(Math.log(zeta)) < Math.abs(Math.log(residual)),
  );
}

export default {
  source: 'Cai and Zhang (2010)',
  experiments: [
    {
      title: 'Control values',
      setting:
        '−Δu + u = f with u = sin πx sin πy on 8 × 8 squares, and Kellogg’s checkerboard on 4 × 4 squares. All seven digits must agree.',
      async run() {
        const rows = [];
        const compare = (name, step, { error, estimates }, ids) =>
          rows.push(
            control(`${name}: error`, error, step.error),
            ...ids.map((id, i) => control(`${name}: ${symbols[id]}`, estimates[i], estimateOf(step, id))),
          );
        for (const values of reactionValues)
          compare(`degree ${values.degree}`, await firstStep(reactionControl(values.degree)), values, [
            CHI,
            ZETA,
            XI,
            ETA,
          ]);
        for (const values of checkerboardValues) {
          const scenario = await checkerboard(
            values.beta,
            values.degree,
            { id: XI, others: [ETA] },
            { maxSteps: 1 },
          );
          compare(`β = ${values.beta}`, await firstStep(scenario), values, [XI, ETA]);
        }
        return rows;
      },
    },
    {
      title: 'L² recovery misleads quadratic elements',
      setting:
        'u = x⁵(1 − x) on (0, 1), degree 2, ten cells, Θ = 0.5. The run by χ has ten refinements, the run by ξ ends at a relative estimate of 1e-4. Here and below, numbers must agree to 10 %, and slopes are fitted to the last tenfold growth of the unknowns.',
      async run() {
        const by = (estimator, limits) =>
          stepsOf(
            onInterval({ exact: 'x^5 (1 - x)' }, 10, {
              scheme: { degree: 2 },
              estimator,
              adapt: doerfler(limits),
            }),
          );
        const [chi, xi] = [
          await by({ id: CHI }, { maxSteps: 11 }),
          await by({ id: XI, others: [RHO] }, { tolerance: 1e-4 }),
        ];
        const left = chi.at(-1).error / chi[0].error;
        return [
          row('by χ: last error over the first', 'stalls', left, left > 0.5),
          near('by ξ: last effectivity', 1, effectivity(xi.at(-1), XI)),
          slope('ξ', -2, xi, XI),
          slope('ϱ', -2, xi, RHO),
        ];
      },
      remark:
        'The run is short, so the fit includes the first steps, which gain faster than the asymptotic rate.',
    },
    {
      title: 'A source that the mesh cannot see',
      setting: '−u″ = sin 32πx on (0, 1), degree 1, two cells, refined by η up to 3,000 unknowns.',
      async run() {
        const steps = await stepsOf(
          onInterval(ripples, 2, {
            estimator: { id: ETA, others: [CHI, XI] },
            adapt: doerfler({ maxDofs: 3000 }),
          }),
        );
        const [first] = steps;
        return [
          ...[CHI, XI].map((id) =>
            row(`first ${symbols[id]}`, '0', String(estimateOf(first, id)), estimateOf(first, id) === 0),
          ),
          control('first error (exact value)', 1 / (32 * Math.SQRT2 * Math.PI), first.error),
          control('first η (exact value)', Math.SQRT1_2, first.estimate),
          slope('η', -1, steps, ETA),
        ];
      },
    },
    {
      title: 'Kellogg’s checkerboard with quadratic elements',
      setting: 'β = 0.5, degree 2, Θ = 0.5, up to 15,000 unknowns.',
      async run() {
        const steps = await stepsOf(
          await checkerboard(0.5, 2, { id: XI, others: [ETA] }, doerfler({ maxDofs: 15_000 })),
        );
        const last = steps.at(-1);
        return [
          near('effectivity of ξ', 1.35, effectivity(last, XI)),
          slope('ξ', -1, steps, XI),
          near('η over ξ', 1, estimateOf(last, ETA) / last.estimate),
        ];
      },
      remark:
        'The paper does not give its first mesh. Our slope nears −1 from below: it is −1.3 in a run to 3,000 unknowns.',
    },
    {
      title: 'Kellogg’s checkerboard with multigrid',
      setting:
        'β = 0.25, degree 1, Θ = 0.5, one bisection, up to 2,500 unknowns; one run for each solver. The number of cycles counts as constant if it varies by less than half beyond 500 unknowns.',
      async run() {
        const rows = [];
        for (const [name, id] of [
          ['direct', XI],
          ['multigrid', 'hdiv-multigrid'],
          ['one cycle', 'hdiv-one-cycle'],
        ]) {
          const steps = await stepsOf(
            await checkerboard(0.25, 1, { id }, doerfler({ maxDofs: 2500, bisections: 1 })),
          );
          rows.push(
            near(`${name}: effectivity of ξ`, 1.4, effectivity(steps.at(-1), id)),
            near(`${name}: slope of the error`, -0.5, slopeOf(lastDecade(steps))),
          );
          if (id !== 'hdiv-multigrid') continue;
          const cycles = steps
            .filter(({ dofs }) => dofs > 500)
            .map(({ caveats }) => Number(/\d+/.exec(caveats[0])[0]));
          const [least, most] = [Math.min(...cycles), Math.max(...cycles)];
          rows.push(row('V-cycles', 'constant', `${least} to ${most}`, most < 1.5 * least));
        }
        return rows;
      },
    },
    {
      title: 'A boundary layer on an interval',
      setting:
        '−εu″ + u = f with ε = 1e-6 and u = exp(−x/√ε) + x(1 − x), degree 1, ten cells, Θ = 0.7, until the error is below 1e-4.',
      async run() {
        const model = { id: 'convection', data: { K: 1e-6, r: 1 }, exact: 'exp(-1000 x) + x (1 - x)' };
        const steps = await stepsOf(
          onInterval(model, 10, {
            estimator: { id: ZETA, others: ['residual'] },
            adapt: doerfler({ maxDofs: 600 }, 0.7),
          }),
        );
        return [closerThanResidual(steps.slice(0, steps.findIndex(({ error }) => error < 1e-4) + 1))];
      },
    },
    {
      title: 'A layer on a circle',
      setting:
        '−εΔu + u = f on (−1, 1)² with ε = 1e-4 and u = tanh((r² − 1/4)/√ε) − 1, degree 1, 2 × 2 squares, Θ = 0.5, up to 4,000 unknowns.',
      async run() {
        const steps = await stepsOf({
          version: 1,
          domain: {
            outer: rectangle(-1, -1, 1, 1),
          },
          mesh: { kind: 'grid', nx: 2, ny: 2 },
          model: { id: 'convection', data: { K: 1e-4, r: 1 }, exact: 'tanh(100 (r^2 - 1/4)) - 1' },
          estimator: { id: ZETA, others: ['residual'] },
          adapt: doerfler({ maxDofs: 4000 }),
        });
        return [near('effectivity of ζ', 2.3, effectivity(steps.at(-1), ZETA)), closerThanResidual(steps)];
      },
      remark:
        'The effectivity depends on what h means. We take the diameter, as the paper says it does. An independent prototype found 3.8 with the diameter and 2.2 with the root of the area, on one mesh of 11,538 vertices. The paper’s stopping error of 1e-4 would take some 10⁸ unknowns. Our first mesh is the mirror image of the paper’s.',
    },
  ],
};
