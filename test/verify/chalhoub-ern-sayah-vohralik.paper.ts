import { spaceTimeUnknowns } from '../../src/lessons/in-time';
import { gaussian, gaussianControls } from '../support/heat-cases';
import { reportOf } from '../support/scenarios';
import { rowWithin, type Paper } from './experiment';

/** By ν: the error, η, η_R, η_F and η_NC on each level. */
const tables = {
  0.1: [
    [0.0625, 0.207, 0.042, 0.091, 0.06],
    [0.0366, 0.1299, 0.0242, 0.0613, 0.0327],
    [0.0199, 0.0662, 0.0065, 0.0328, 0.0179],
    [0.0104, 0.0335, 0.0017, 0.0167, 0.0095],
  ],
  0.001: [
    [0.0342, 1.649, 0.3894, 1.0875, 0.0101],
    [0.0286, 1.2341, 0.2175, 0.8354, 0.0091],
    [0.0221, 0.7992, 0.0701, 0.5541, 0.0083],
    [0.0158, 0.4773, 0.0226, 0.3312, 0.0076],
  ],
};

const runs = new Map();
function uniform(nu, n) {
  if (!runs.has(`${nu} ${n}`)) runs.set(`${nu} ${n}`, reportOf(gaussian(nu, n)));
  return runs.get(`${nu} ${n}`);
}

async function figuresOf(nu, n) {
  const { error, estimate, components, readings } = (await uniform(nu, n)).steps.at(-1);
  return [
    error,
    estimate - components.dirichlet,
    readings.residual,
    readings.flux,
    readings.potential,
    components.initial,
  ];
}

export default {
  source: 'Chalhoub, Ern, Sayah and Vohralík',
  experiments: [
    {
      title: 'Tables 1 and 2',
      setting:
        'The moving Gaussian. The paper starts from 336 triangles of an unstated mesh, and we from 13 × 13 squares; each level halves h and τ. Each row has the error, η, η_R, η_F and η_NC. The error must agree to 15 %.',
      async run() {
        const comparisons = [];
        for (const [nu, rows] of Object.entries(tables)) {
          for (const [level, printed] of rows.entries()) {
            const ours = (await figuresOf(Number(nu), 13 * 2 ** level)).slice(0, 5);
            const { agrees } = rowWithin(0.15, '', [printed[0]], [ours[0]]);
            comparisons.push({ ...rowWithin(0.15, `ν = ${nu}, level ${level}`, printed, ours), agrees });
          }
        }
        return comparisons;
      },
      remark:
        'The printed η exceeds η_R + η_F + η_NC, so it is not that of Theorem 1, as ours is. Like the paper, these rows leave out the term for the Dirichlet data, which the product adds.',
    },
    {
      title: 'Control values',
      setting:
        'The same runs, with η_IC as a sixth figure. All must agree to 1 %, or to the digits that are given.',
      async run() {
        const comparisons = [];
        for (const [nu, n, ...controls] of gaussianControls) {
          const ours = await figuresOf(nu, n);
          const agrees = ours.every(
            (value, k) => Math.abs(value - controls[k]) <= Math.max(0.01 * controls[k], 0.00005),
          );
          comparisons.push({ ...rowWithin(0.01, `ν = ${nu}, n = ${n}`, controls, ours), agrees });
        }
        return comparisons;
      },
    },
    {
      title: 'Adaptivity',
      setting:
        'From 6 × 6 squares, to a relative tolerance of 0.6 for ν = 0.1, and at a cap of 1,500 unknowns for ν = 0.001. The run must reach the error of level 2 with at most a third of its space-time unknowns. Rejected solves are counted too.',
      async run() {
        const comparisons = [];
        for (const [nu, adapt, shortest] of [
          [0.1, { tolerance: 0.6 }],
          [0.001, { maxDofs: 1500 }, 0.0125],
        ]) {
          const [fixed, adaptive] = [
            await uniform(nu, 52),
            await reportOf(gaussian(nu, 6, { adapt, time: { end: 0.6, step: 0.025, shortest } })),
          ];
          const [error, reached] = [fixed, adaptive].map(({ steps }) => steps.at(-1).error);
          const [all, needed] = [
            spaceTimeUnknowns(fixed),
            spaceTimeUnknowns({ steps: adaptive.steps.flatMap(({ attempts }) => attempts) }),
          ];
          comparisons.push({
            quantity: `ν = ${nu}`,
            paper: 'far fewer unknowns',
            ours: `${reached.toPrecision(3)} with ${needed.toLocaleString('en-US')}, against ${error.toPrecision(3)} with ${all.toLocaleString('en-US')}`,
            agrees: reached <= error && needed <= all / 3,
          });
        }
        return comparisons;
      },
    },
  ],
} satisfies Paper;
