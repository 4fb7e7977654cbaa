import { YEAR } from '../../src/core/models/two-phase/laws';
import { column } from '../../src/lessons/gas-problems';
import { COUNTED, COUNTS, curves, EVERY_SOLVER, solveCurves } from '../support/complementarity-cases';
import { firstStep, reportOf } from '../support/scenarios';
import type { Paper } from './experiment';

const N = 25_000;

/** For μ = 1, 0.1, …: the Newton steps, η_lin, η_sm and ‖R‖. */
const TABLE_1 = [
  [1, 2.17e3, 4.24e3, 2.17e3],
  [3, 6.0e1, 2.37e2, 2.03e2],
  [4, 9.73, 1.53e1, 1.01e1],
  [5, 3.18e-1, 6.84e-1, 6.0e-1],
  [7, 9.87e-3, 3.58e-2, 3.43e-2],
  [4, 1.06e-3, 2.33e-3, 1.87e-3],
  [3, 1.14e-4, 1.5e-4, 7.45e-5],
  [3, 4.85e-6, 8.04e-6, 3.84e-6],
  [3, 3.23e-7, 4.72e-7, 1.83e-7],
  [3, 1.43e-8, 2.15e-8, 8.04e-9],
];
const TABLE_3 = [
  [2, 1.11e1, 2e1, 3.0e1],
  [2, 1.24, 2, 3.2],
  [2, 1.15e-1, 2e-1, 3.11e-1],
  [2, 6.51e-3, 2e-2, 2.43e-2],
  [2, 3.38e-4, 2e-3, 2.14e-3],
  [1, 1.58e-4, 2e-4, 2.82e-4],
  [2, 3.67e-6, 2e-5, 2.1e-5],
  [2, 1.0e-7, 2e-6, 2.02e-6],
  [1, 1.86e-7, 2e-7, 3.84e-7],
  [2, 9.33e-10, 2e-8, 2.01e-8],
  [2, 2.55e-11, 2e-9, 2.0e-9],
];

const listed = ([count, ...values]) =>
  `${count}; ${values.map((value) => value.toExponential(2)).join(', ')}`;

const counted = (quantity, printed, ours, share = 0) => ({
  quantity,
  paper: String(printed),
  ours: String(ours),
  agrees: Math.abs(ours - parseInt(printed)) <= share * parseInt(printed),
});

const table = (method, printed) => async () => {
  const { iterates, iterations } = await solveCurves(N, { method });
  const rows = printed.map((row, j) => {
    const own = iterates.filter(
      ({ iteration, readings }) => iteration > 0 && Math.round(-Math.log10(readings.mu)) === j,
    );
    const { parts, readings } = own.at(-1);
    const ours = [own.length, parts.linearization, parts.smoothing, readings.residual];
    const worst = Math.max(...ours.map((value, k) => Math.abs(value / row[k] - 1)));
    return {
      quantity: `μ = 1e-${j}`,
      paper: listed(row),
      ours: `${listed(ours)} (${(100 * worst).toFixed(2)} %)`,
      agrees: worst <= 0.01,
    };
  });
  return [
    ...rows,
    counted(
      'Newton steps',
      printed.reduce((sum, [count]) => sum + count, 0),
      iterations,
    ),
  ];
};

async function others() {
  const stepsOf = async (scheme) => (await solveCurves(N, scheme, { maxIterations: 5000 })).iterations;
  return [
    counted('nonparametric interior point', 19, await stepsOf({ method: 'interior' })),
    counted('semismooth, Fischer–Burmeister', 527, await stepsOf(COUNTED[1]), 0.01),
    counted('semismooth, min', 2232, await stepsOf(COUNTED[0]), 0.01),
  ];
}

async function againstTheMesh() {
  const comparisons = [];
  for (const [n, control] of Object.entries(COUNTS)) {
    const ours = [];
    for (const scheme of COUNTED) ours.push((await solveCurves(Number(n), scheme)).iterations);
    const [paper, own] = [control, ours].map((counts) => counts.join(', '));
    comparisons.push({
      quantity: `N = ${n}`,
      paper: `${paper} (control values)`,
      ours: own,
      agrees: own === paper,
    });
  }
  return comparisons;
}

async function inexact() {
  const comparisons = [];
  for (const [method, algebraicShare, paper] of [
    ['smoothing', 1e-3, '39 and 5,999 at N = 25,000'],
    ['adaptive-interior', 1, '20 and 760 at N = 25,000'],
  ]) {
    const runs = [];
    for (const share of [algebraicShare, 0])
      runs.push(
        await solveCurves(500, { method, linear: 'gmres', algebraicShare: share }, { tolerance: 1e-5 }),
      );
    const [early, late] = runs.map(({ readings }) => readings);
    comparisons.push({
      quantity: `${method}, α_alg = ${algebraicShare}`,
      paper,
      ours: runs.map(({ iterations, readings }) => `${iterations} and ${readings.gmres}`).join(', against '),
      agrees: early.residual <= 1e-5 && early.gmres < late.gmres,
    });
  }
  return comparisons;
}

async function oneSolution() {
  const probes = Array.from({ length: 100 }, (_, cell) => [(2 * cell + 1) / 100 - 1, 0]);
  const heights = [];
  for (const scheme of EVERY_SOLVER)
    heights.push((await firstStep({ ...curves(100, scheme, { tolerance: 1e-11 }), probes })).probes);
  const apart = Math.max(...heights.flatMap((own) => own.map((u, cell) => Math.abs(u - heights[0][cell]))));
  const error = Math.max(...probes.map(([x], cell) => Math.abs(heights[0][cell] - 0.1 * (2 * x * x - 1))));
  return [
    {
      quantity: 'greatest difference',
      paper: 'one limit',
      ours: apart.toExponential(1),
      agrees: apart < 1e-9,
    },
    {
      quantity: 'greatest error',
      paper: '1.677e-3 (control value)',
      ours: error.toExponential(3),
      agrees: error.toExponential(3) === '1.677e-3',
    },
  ];
}

async function gas() {
  const stepsOf = async (scheme) => {
    const { steps } = await reportOf({
      ...column,
      mesh: { kind: 'grid', nx: 1000 },
      parameters: { Q: 2e-4 * YEAR },
      time: { end: 100 / YEAR, step: 10 / YEAR },
      nonlinear: { tolerance: 1e-4 },
      scheme,
    });
    return steps.reduce((sum, { iterations }) => sum + iterations, 0);
  };
  return [
    counted('semismooth', '14 (control value)', await stepsOf({ method: 'semismooth' }), 0.1),
    counted('smoothing from μ = 1e-4', '15 (control value)', await stepsOf({}), 0.1),
    counted('smoothing from μ = 0.1', '72 (control value)', await stepsOf({ mu: 0.1 }), 0.1),
  ];
}

const columns = 'The Newton steps must be exact, and η_lin, η_sm and ‖R‖ within 1 %.';

export default {
  source: 'Ben Gharbia, Ferzly, Vohralík and Yousef (2022)',
  experiments: [
    {
      title: 'Table 1',
      setting: `Adaptive smoothing with Fischer–Burmeister, for the membranes on 25,000 cells. ${columns}`,
      run: table('smoothing', TABLE_1),
      remark:
        'In the last row η_lin is 1.416e-8. Round-off leaves 2.2e-9 in the balances there, which the paper’s η_lin excludes by its definition, as ours does. With it, the norm would be the printed 1.43e-8.',
    },
    {
      title: 'Table 3',
      setting: `The adaptive interior-point method. ${columns}`,
      run: table('adaptive-interior', TABLE_3),
    },
    {
      title: 'The other methods',
      setting:
        'Newton steps on 25,000 cells: exactly for interior points, and within 1 % for semismooth Newton.',
      run: others,
    },
    {
      title: 'Steps against the mesh',
      setting:
        'Semismooth with min and with Fischer–Burmeister, then smoothing with Fischer–Burmeister and with min.',
      run: againstTheMesh,
    },
    {
      title: 'Inexact methods',
      setting:
        'Newton steps and GMRES iterations on 500 cells, with GMRES stopped adaptively and then classically. The first must reach the tolerance 1e-5 with fewer GMRES iterations.',
      run: inexact,
      remark: 'The counts of Tables 2 and 4 are not reproduced: the paper does not say which ILU it uses.',
    },
    {
      title: 'One solution',
      setting: 'The upper membrane on 100 cells, by all twelve solvers. They must agree to 1e-9.',
      run: oneSolution,
    },
    {
      title: 'Two-phase flow',
      setting:
        'Newton steps of the stand-in model in ten steps of 10 s, on 1,000 cells with an inflow of 2e-7 kg/m²/s, to within 10 %.',
      run: gas,
      remark:
        'The paper has 31 semismooth steps for equations that it does not print. Only its finding carries over: smoothing gains nothing here.',
    },
  ],
} satisfies Paper;
