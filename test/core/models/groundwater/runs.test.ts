import { describe, expect, test } from 'vitest';
import {
  busyField,
  discharge,
  front,
  gardner,
  mound,
  twoAquifers,
  uniformFlow,
} from '../../../support/groundwater-cases';
import { onSquare, preset, refusalOfRun, reportOf } from '../../../support/scenarios';

const lastOf = async (typed) => (await reportOf(typed)).steps.at(-1);
const most = (steps, of) => Math.max(...steps.map(({ readings }) => of(readings)));
const withModel = (typed, change) => ({ ...typed, model: { ...typed.model, ...change } });

describe('closed forms', () => {
  test.each([
    ['Gardner’s soil', (k) => gardner(6 * k, 2 * k * k), 0.5 - 0.579584],
    ['a spreading mound', (k) => mound(4 * k, 4 * k * k), 5],
    ['discharge', (k) => discharge(8 * k), 11.296109],
    ['an aquitard', (k) => twoAquifers(8 * k), 32.063209],
    ['two layers', (k) => twoAquifers(8 * k, 'dupuit'), 32.063209],
  ])('%s converges at second order', async (_, scenario, exact) => {
    const [coarse, fine] = [await lastOf(scenario(1)), await lastOf(scenario(2))];
    const order = Math.log2((coarse.probes[0] - exact) / (fine.probes[0] - exact));
    expect(order).toBeGreaterThan(1.7);
    expect(order).toBeLessThan(2.3);
  });

  test('the gradient indicator is exact for a linear head', async () => {
    const model = { id: 'groundwater', options: { watch: 'head' }, data: { top: 1 }, exact: '5 + x - 2 y' };
    const { estimate, error, standing } = await lastOf(onSquare(model));
    expect(estimate / error).toBeCloseTo(1, 10);
    expect(standing).toBe('indicator');
  });

  test.each([
    ['freundlich', 0.399576],
    ['langmuir', 0.771513],
  ])('a %s front travels at its speed', async (sorption, exact) => {
    const { probes } = await lastOf({ ...front(sorption, 48, 40), scheme: { convection: 'centred' } });
    expect(Math.abs(probes[0] - exact)).toBeLessThan(0.06);
  });

  test('van Genuchten’s soil drains steadily', async () => {
    const data = { K: 1, alpha: 2, n: 3, residual: 0.1, porosity: 0.3 };
    const model = {
      id: 'groundwater',
      options: { view: 'section' },
      data,
      boundary: { default: { dirichlet: 'y - 0.5' } },
    };
    const { readings, energy } = await lastOf(onSquare(model));
    expect(readings.water).toBeCloseTo(0.225992, 6);
    expect(energy).toBeCloseTo(0.108681, 6);
  });
});

describe('on a mesh that refines and coarsens', () => {
  test.each([
    ['plan', 'freundlich', {}],
    ['hantush', 'linear', { flux: 'two-point', linear: 'bicgstab' }],
    ['section', 'langmuir', { convection: 'centred' }],
  ])('c ≡ 1 stays 1 and the books close: %s, %s', async (view, sorption, scheme) => {
    const typed = busyField(view, '1', { lowerConcentration: 1 }, { sorption, watch: 'head' });
    const { steps, stopped } = await reportOf({ ...typed, scheme });
    expect(stopped).toBe('end');
    expect(steps.some((step, k) => k > 0 && step.attempts[0].elements < steps[k - 1].elements)).toBe(true);
    expect(steps.some(({ attempts }, k) => k > 0 && attempts[0].verdict === 'refined')).toBe(true);
    expect(steps.map(({ time }) => time)).toEqual(expect.arrayContaining([0.5, 1]));
    expect(most(steps, (r) => Math.max(r.highest - 1, 1 - r.lowest))).toBeLessThan(1e-8);
    expect(most(steps, (r) => Math.max(r['water-misfit'], r['solute-misfit']))).toBeLessThan(1e-8);
  });

  test('without negative couplings only the centred flux overshoots', async () => {
    const data = {
      alphaL: 0,
      alphaT: 0,
      diffusion: 0.002,
      decay: 0,
      concentration: 'x < 0.3 and y < 0.6 ? 1 : 0',
    };
    const model = { id: 'groundwater', ...uniformFlow(0.25, 0.1, data, { sides: 'open' }) };
    const rest = {
      adapt: { tolerance: 0.2, maxDofs: 300, maxSteps: 2 },
      time: { end: 0.2, step: 0.04, shortest: 0.04 },
    };
    for (const convection of ['weighted', 'upwind', 'centred']) {
      const { steps } = await reportOf(onSquare(model, { ...rest, scheme: { convection } }));
      expect(most(steps, (r) => r['negative-couplings'])).toBe(0);
      expect(most(steps, (r) => r['solute-misfit'])).toBeLessThan(1e-8);
      expect(most(steps, (r) => Math.max(r.highest - 1, -r.lowest)) > 1e-10).toBe(convection === 'centred');
    }
  });
});

test('a steady well removes all that a spill upstream lets in', async () => {
  const sites = [
    { kind: 'spill', at: [0.3, 0.5], data: { rate: 6, radius: 0.1 } },
    { kind: 'well', at: [0.8, 0.5], data: { rate: 2, radius: 0.05 } },
  ];
  const boundary = { default: { neumann: 0 }, left: { dirichlet: 20 } };
  const { readings } = await lastOf(onSquare({ id: 'groundwater', sites, boundary }));
  expect(readings['well-concentration-1']).toBeCloseTo(3, 9);
  expect(readings['water-in']).toBeCloseTo(2, 9);
});

test('a region’s own soil comes before the data that hold elsewhere', async () => {
  const domain = {
    regions: [
      {
        name: 'all',
        polygon: [
          [-1, -1],
          [2, -1],
          [2, 2],
          [-1, 2],
        ],
      },
    ],
  };
  const energy = async (own) => {
    const model = {
      id: 'groundwater',
      data: { K: 7, top: 1 },
      regions: { all: own },
      boundary: { default: { dirichlet: '5 + x' } },
    };
    return (await lastOf(onSquare(model, { domain }))).energy;
  };
  expect(await energy({})).toBeCloseTo(7, 10);
  expect(await energy({ soil: 'loam' })).toBeCloseTo(0.5, 10);
  expect(await energy({ soil: 'loam', K: 3 })).toBeCloseTo(3, 10);
});

describe('failures name their cause', () => {
  const pumped = (view, rate, at = [0.5, 0.3]) => ({
    id: 'groundwater',
    options: { view },
    boundary: { default: { dirichlet: 0.6 } },
    sites: [{ kind: 'well', at, data: { rate, radius: 0.1 } }],
  });

  test.each(['plan', 'section'])('a well is pumped dry: %s', async (view) => {
    const steady = await refusalOfRun(onSquare(pumped(view, 100)));
    expect(steady.field).toBe('model.sites[0].data.rate');
    expect(steady.reason).toContain('well 1 at (0.5, 0.3) is pumped dry');
    const inTime = { time: { end: 1, step: 0.25 }, adapt: { marking: 'none' } };
    const { stopped, message, steps } = await reportOf(onSquare(pumped(view, 't < 0.5 ? 0 : 100'), inTime));
    expect([stopped, steps.at(-1).time]).toEqual(['failed', 0.5]);
    expect(message).toContain('well 1 at (0.5, 0.3) is pumped dry');
  });

  test.each(['25000', 't < 800 ? 0 : 25000'])(
    'a pump of %s is named, not the well that it drains',
    async (rate) => {
      const aquifer = await preset('aquifer');
      const sites = [...aquifer.model.sites, { kind: 'well', at: [260, 205], data: { rate, radius: 4 } }];
      const { message } = await reportOf({ ...aquifer, model: { ...aquifer.model, sites } }).catch(
        (error) => error,
      );
      expect(message).toContain('well 2 at (260, 205) is pumped dry');
    },
  );

  test.each([
    [pumped('plan', 1, [2, 0.5]), 'model.sites[0].at', 'lies outside the domain'],
    [{ boundary: { default: { neumann: 0 } } }, 'model.boundary', 'steady flow needs a fixed head'],
    [{ data: { soil: 'peat' } }, 'model.data.soil', 'no known soil'],
    [{ data: { top: 0.1 } }, 'model.data.top', 'above the bottom'],
    [{ data: { porosity: 'x' } }, 'model.data.porosity', 'must be a number'],
    [{ sites: [{ kind: 'deep-well', at: [0.5, 0.5] }] }, 'model.sites[0]', 'two aquifers'],
  ])('refusal %#', async (model, field, cause) => {
    const refusal = await refusalOfRun(onSquare({ id: 'groundwater', ...model }));
    expect([refusal.field, refusal.reason]).toEqual([field, expect.stringContaining(cause)]);
  });

  test('the bound needs linear sorption', async () => {
    const typed = withModel(busyField('plan', '1'), { options: { sorption: 'langmuir' } });
    expect((await refusalOfRun({ ...typed, estimator: { id: 'bound' } })).reason).toContain(
      'linear sorption',
    );
  });
});
