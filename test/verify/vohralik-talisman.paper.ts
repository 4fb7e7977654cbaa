import fc from 'fast-check';
import { extentsOf } from '../../src/scenario/complete-model';
import {
  balancedSpill,
  busyField,
  crossingWave,
  discharge,
  fadingMode,
  front,
  gardner,
  mound,
  obliquePlume,
  twoAquifers,
} from '../support/groundwater-cases';
import { randomDomain } from '../support/random-domain';
import { onSquare, reportOf } from '../support/scenarios';
import type { Paper } from './experiment';

const lastOf = async (typed) => (await reportOf(typed)).steps.at(-1);
const most = (steps, of) => Math.max(...steps.map(({ readings }) => of(readings)));
const centred = { scheme: { convection: 'centred' } };

/** The exact solution serves as data only, which saves computing the true error. */
function withoutExact({ model: { exact, ...model }, ...rest }) {
  const data = { ...model.data, concentration: exact };
  return { ...rest, model: { ...model, data } };
}
/** The plume stays clear of the edges. */
function openPlume(n, steps) {
  const { model, ...rest } = withoutExact(obliquePlume(n, steps));
  return { ...rest, model: { ...model, data: { ...model.data, boundaryConcentration: 0 }, options: {} } };
}

/** k times the cells along a side, and `more` times the steps. The value is that of the first probe. */
const ORDERS = [
  ['Gardner’s soil, ψ(½, ½) at t = 0.02', (k, more) => gardner(8 * k, 4 * more), 0.5 - 0.579584],
  ['Gardner’s soil, steady', (k) => gardner(8 * k), 0.5 - 0.458445],
  ['mound, h at the centre', (k, more) => mound(8 * k, 8 * more), 5],
  ['discharge, h(100)', (k) => discharge(8 * k), 11.296109],
  ['aquitard, h(400)', (k) => twoAquifers(8 * k), 32.063209],
  ['two layers, h(400)', (k) => twoAquifers(8 * k, 'dupuit'), 32.063209],
];

async function orders() {
  const rows = [];
  const row = (quantity, expected, order) =>
    rows.push({
      quantity,
      paper: String(expected),
      ours: order.toFixed(2),
      agrees: Math.abs(order - expected) <= 0.3,
    });
  for (const [name, scenario, exact] of ORDERS) {
    const coarse = await lastOf(scenario(1, 1));
    row(name, 2, Math.log2((coarse.probes[0] - exact) / ((await lastOf(scenario(2, 4))).probes[0] - exact)));
    row('… cell values in L²', 1, Math.log2(coarse.error / (await lastOf(scenario(2, 2))).error));
  }
  for (const sorption of ['freundlich', 'langmuir']) {
    const [coarse, fine] = [await lastOf(front(sorption, 48, 32)), await lastOf(front(sorption, 96, 64))];
    row(
      `${sorption === 'langmuir' ? 'Langmuir' : 'Freundlich'} front, cell values in L²`,
      1,
      Math.log2(coarse.error / fine.error),
    );
  }
  const [coarse, fine] = [await lastOf(obliquePlume(30, 15)), await lastOf(obliquePlume(60, 30))];
  row('plume, cell values in L²', 1, Math.log2(coarse.error / fine.error));
  return rows;
}

const adapted = (typed, tolerance, maxDofs, steps?) => {
  const step = steps && typed.time.end / steps;
  const time = steps && { time: { end: typed.time.end, step, shortest: step, longest: step } };
  return { ...typed, adapt: { tolerance, maxDofs, maxSteps: steps ? 8 : 30 }, ...time };
};
const probe =
  (zero = 0) =>
  ({ probes }) =>
    probes[0] - zero;
const perWidth =
  (id, width) =>
  ({ readings }) =>
    readings[id] / width;

const ADAPTED = [
  [
    'Gardner’s soil',
    adapted(gardner(4, 1), 0.04, 1200, 32),
    0.01,
    [['ψ(½, ½) at t = 0.02', -0.579584, probe(0.5)]],
  ],
  ['Gardner’s soil', adapted(gardner(4), 0, 1000), 0.01, [['steady ψ(½, ½)', -0.458445, probe(0.5)]]],
  ['mound', adapted(mound(4, 1), 0.15, 600, 40), 0.01, [['h at the centre', 5, probe()]]],
  [
    'discharge',
    adapted(discharge(4), 0, 300),
    0.01,
    [
      ['h(100) − 10', 1.296109, probe(10)],
      ['inflow', 1.523188, perWidth('water-in', 25)],
    ],
  ],
  [
    'aquitard',
    adapted(twoAquifers(4), 0, 600),
    0.01,
    [
      ['h(400) − 31', 1.063209, probe(31)],
      ['leakage', 1.928055, perWidth('leakage', 100)],
    ],
  ],
  [
    'two layers',
    adapted(twoAquifers(4, 'dupuit'), 0, 600),
    0.01,
    [['leakage', 1.928055, perWidth('leakage', 100)]],
  ],
  [
    'Freundlich front',
    adapted(withoutExact(front('freundlich', 24, 1)), 0.02, 800, 200),
    0.03,
    [['c(−0.2)', 0.399576, probe()]],
  ],
  [
    'Langmuir front',
    adapted(withoutExact(front('langmuir', 24, 1)), 0.02, 800, 200),
    0.03,
    [['c(−0.2)', 0.771513, probe()]],
  ],
  [
    'plume, centred',
    { ...adapted(openPlume(20, 1), 0.08, 4000, 400), ...centred },
    0.03,
    [['peak', 0.185205, probe()]],
  ],
  ['plume, weighted', adapted(openPlume(20, 1), 0.08, 4000, 400), 0.03, [['peak', 0.185205, probe()]]],
];

async function onAdaptedMeshes() {
  const rows = [];
  for (const [name, scenario, share, values] of ADAPTED) {
    const last = await lastOf(scenario);
    for (const [what, exact, of] of values) {
      const miss = Math.abs(of(last) / exact - 1);
      const ours = `${of(last).toPrecision(5)} (${(100 * miss).toPrecision(2)} %, ${last.dofs} unknowns)`;
      rows.push({ quantity: `${name}: ${what}`, paper: String(exact), ours, agrees: miss <= share });
    }
  }
  return rows;
}

async function budgets() {
  const worst = { 'gap in the water budget': 0, 'gap in the solute budget': 0, 'max |c − 1|': 0 };
  for (const view of ['plan', 'dupuit', 'hantush', 'section'])
    for (const sorption of ['linear', 'freundlich', 'langmuir']) {
      const { steps } = await reportOf(
        busyField(view, '1', { lowerConcentration: 1 }, { sorption, watch: 'head' }),
      );
      [
        (r) => r['water-misfit'],
        (r) => r['solute-misfit'],
        (r) => Math.max(r.highest - 1, 1 - r.lowest),
      ].forEach((of, k) => {
        const id = Object.keys(worst)[k];
        worst[id] = Math.max(worst[id], most(steps, of));
      });
    }
  return Object.entries(worst).map(([quantity, gap]) => ({
    quantity,
    paper: '≤ 1e-8',
    ours: gap.toExponential(0),
    agrees: gap <= 1e-8,
  }));
}

const fixed = (end, steps) => ({ time: { end, step: end / steps }, adapt: { marking: 'none' } });
const decaying = (view) => {
  const typed = busyField(view, 'exp(-t)', { decay: 1 });
  return { ...typed, model: { ...typed.model, exact: 'exp(-t)' } };
};

function randomWaves(numRuns) {
  const settings = fc.tuple(
    randomDomain,
    fc.record({
      angle: fc.integer({ min: 0, max: 62 }).map((tenths) => tenths / 10),
      peclet: fc.constantFrom(0.1, 3, 100),
      anisotropy: fc.constantFrom(1, 5, 20),
      decay: fc.constantFrom(0, 3),
      waves: fc.integer({ min: 1, max: 8 }),
    }),
    fc.record({
      flux: fc.constantFrom('combined', 'two-point'),
      convection: fc.constantFrom('weighted', 'centred', 'upwind'),
    }),
  );
  return fc.sample(settings, { seed: 1, numRuns }).map(([domain, wave, scheme]) => {
    const size = Math.max(extentsOf(domain).width, extentsOf(domain).height);
    return {
      version: 1,
      domain,
      mesh: { kind: 'delaunay', size: size / 4 },
      model: crossingWave({ ...wave, size }),
      scheme,
      adapt: { tolerance: 0.1, maxDofs: 400, maxSteps: 2 },
      time: { end: 0.2 * size, step: 0.04 * size, shortest: 0.04 * size, coarsening: 0.9 },
    };
  });
}

const BOUNDED = [
  ['diffusion alone', [6, 12].map((n) => onSquare(fadingMode(0, 1), fixed(0.01, 2 * n), n))],
  ['flow through open edges', [6, 12].map((n) => onSquare(fadingMode(1, 0.1), fixed(0.1, 2 * n), n))],
  ['oblique plume', [obliquePlume(20, 10), adapted(obliquePlume(10, 1), 0.5, 1000, 15)]],
  [
    'spills of radius 0.02 to 0.4',
    [0.02, 0.1, 0.4].map((radius) => onSquare(balancedSpill(radius), fixed(1, 2), 8)),
  ],
  ['decay in transient flow, with wells', ['plan', 'section'].map(decaying)],
  ['waves on 30 random domains', randomWaves(30)],
];

async function effectivities() {
  const rows = [];
  for (const [quantity, scenarios] of BOUNDED) {
    const all = [];
    for (const scenario of scenarios)
      all.push(
        ...(await reportOf({ ...scenario, estimator: { id: 'bound' } })).steps.map(
          ({ estimate, error }) => estimate / error,
        ),
      );
    const [least, greatest] = [Math.min(...all), Math.max(...all)];
    rows.push({
      quantity,
      paper: '≥ 1',
      ours: `${least.toPrecision(3)} to ${greatest.toPrecision(3)}`,
      agrees: least >= 1,
    });
  }
  return rows;
}

export default {
  source: 'Vohralík (2007)',
  experiments: [
    {
      title: 'Orders of convergence',
      setting:
        'The paper has no benchmarks, so these are closed-form solutions, each on two grids. Values at vertices should have order 2 with Δt ~ h², and the piecewise constant cell values order 1 with Δt ~ h, to within 0.3.',
      run: orders,
    },
    {
      title: 'Closed forms on adapted meshes',
      setting:
        'The gradient indicator steers, from a coarse grid and with a fixed step. Flows must come within 1 %, and concentrations within 3 %.',
      run: onAdaptedMeshes,
      remark:
        'Bisection turns edges so that the plume’s anisotropic S gives them small or negative couplings. Péclet weighting is upwinding there, and of first order. The centred flux, with the same settings, shows that this is the cause of its miss.',
    },
    {
      title: 'Budgets',
      setting:
        'Wells, recharge, discharge, two soils and a hole, in transient flow on a mesh that refines and coarsens, with c = 1 in all data. The worst step of all four views with all three isotherms.',
      run: budgets,
    },
    {
      title: 'The bound on the transport',
      setting:
        'The paper gives no formula, so this bound is ours. Its ratio to the true error, over all steps of all runs.',
      run: effectivities,
    },
  ],
} satisfies Paper;
