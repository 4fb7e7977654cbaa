import { describe, expect, test } from 'vitest';
import { dot } from '../../../src/core/fem/table';
import { plant, refine } from '../../../src/core/mesh/forest';
import { conservativeFlux } from '../../../src/core/models/fokker-planck/fluxes';
import { newtonSteps } from '../../../src/core/models/fokker-planck/newton';
import { FokkerPlanckProblem } from '../../../src/core/models/fokker-planck/problem';
import { rectangle } from '../../../src/lessons/shapes';
import { parseScenario } from '../../../src/scenario/schema';
import { checkFlux } from '../../support/check-flux';
import { deviation, linearDrift, porous, tableRow, TABLES } from '../../support/porous-cases';
import { firstMesh, refusalOfRun, reportOf } from '../../support/scenarios';

const short = { end: 0.1, step: 0.05 };
const drawn = {
  domain: {
    holes: [rectangle(0.4, 0.4, 0.6, 0.6)],
    regions: [{ name: 'well', polygon: rectangle(0.7, 0, 1, 0.3) }],
  },
  mesh: { kind: 'delaunay', size: 0.3 },
};
const readings = ({ steps }, id) => steps.map((step) => step.readings[id]);
const rises = (values) => values.slice(1).map((value, k) => value - values[k]);

function setUp(input) {
  const scenario = parseScenario(input);
  return { problem: new FokkerPlanckProblem(scenario), mesh: plant(firstMesh(scenario)) };
}

test.each(TABLES.map((table, k) => [k + 1, ...table]))(
  'the first row of Table %i',
  (_, problem, across, rows) => {
    const [[n, printed]] = Object.entries(rows);
    expect(deviation(tableRow(problem(Number(n), across)), printed)).toBeLessThan(0.005);
  },
);

test('the flux term has its control value', async () => {
  const { steps, standing } = await reportOf(linearDrift(4, 1));
  expect(standing).toBe('guaranteed');
  expect(steps.at(-1).components.flux / 0.184).toBeCloseTo(1, 2);
});

describe.each(['u^2', 'log(u)', 'sqrt(u)'])('with the pressure %s', (pressure) => {
  test('every Newton iterate has a conservative flux, and they converge quadratically', () => {
    const model = {
      data: { pressure, potential: 'y + x^2', K: ['1 + x', 0.3, 0.5], f: 'x t', initial: '0.01 + 2 x^4' },
      regions: { well: { extraction: 5, K: 0.1 } },
      boundary: { left: { dirichlet: '0.5 + t y' }, top: { neumann: 'x^2 + t' } },
    };
    const { problem, mesh } = setUp(porous(model, short, 4, drawn));
    const system = problem.systemOf(problem.start(mesh).state, mesh, { from: 0, to: 0.05, length: 0.05 });
    const measures = [];
    for (const step of newtonSteps(system, problem.memory)) {
      const { repaired, source } = conservativeFlux(system, step);
      checkFlux(mesh, repaired, { source, inflows: system.supplies.inflows }, 1, 1e-11);
      if (measures.push(step.measure) === 12 || step.measure < 1e-7) break;
    }
    expect(measures.length).toBeGreaterThan(2);
    expect(measures.at(-1)).toBeLessThan(measures.at(-2) ** 1.5);
  });

  test('a closed domain keeps its mass and loses energy, however anisotropic and long the step', async () => {
    const data = { pressure, potential: 'sin(3x) + y', K: [1, 0.99, 1], initial: '0.1 + 4 x^2 y' };
    const run = await reportOf(porous({ data }, { end: 2, step: 0.25 }, 4, drawn));
    expect(run.stopped).toBe('end');
    for (const change of rises(readings(run, 'mass'))) expect(Math.abs(change)).toBeLessThan(1e-10);
    for (const change of rises(readings(run, 'free-energy'))) expect(change).toBeLessThan(0);
  });
});

test('a Gibbs state is steady, and a constant has the energy u log u − u + 1', async () => {
  const gibbs = {
    data: { pressure: 'log(u)', potential: 'x y', initial: 'exp(-x y)' },
    options: { start: 'nodal' },
  };
  expect((await reportOf(porous(gibbs, short))).steps[0].parts.discretization).toBeLessThan(1e-14);
  const { steps } = await reportOf(porous({ data: { pressure: 'log(u)', initial: 3 } }, short, 1));
  expect(steps[0].readings['free-energy']).toBeCloseTo(3 * Math.log(3) - 2, 12);
});

test('a logarithmic pressure wets dry ground without going negative', async () => {
  const run = await reportOf(porous({ data: { pressure: 'log(u)', initial: 'x < 0.5' } }, short));
  expect(run.steps).toHaveLength(2);
  expect(Math.min(...readings(run, 'least'))).toBeGreaterThan(0);
});

test('an injection and an inflow that grow like t are charged for their change within the step', async () => {
  const oneStep = async (model) => (await reportOf(porous(model, { end: 1, step: 1 }, 1))).steps[0];
  const [injected, fed] = [
    await oneStep({ data: { f: 't' } }),
    await oneStep({ data: { initial: 1 }, boundary: { top: { neumann: 't' } } }),
  ];
  // t − ½ has the root mean square 1/√12, and the triangles have the diameter √2.
  expect(injected.estimate).toBeCloseTo((1 + Math.SQRT2) / Math.sqrt(12), 10);
  expect(fed.components.oscillation).toBeCloseTo(1 / Math.sqrt(12), 10);
  expect([injected, fed].map((step) => step.readings.mass)).toEqual([
    expect.closeTo(0.5, 12),
    expect.closeTo(1.5, 12),
  ]);
});

test('for a uniform sink, the bound is above the residual of φ = 1 − t', async () => {
  const { steps } = await reportOf(porous({ data: { initial: 1, extraction: 1 } }, { end: 1, step: 1 }, 1));
  // u_h = 1 − t/2, so the residual is ∫(½ − u_h)(1 − t) = −1/6, and ∫|½ − u_h| = ¼.
  expect(steps[0].readings.mass).toBeCloseTo(1 / 2, 12);
  expect(steps[0].estimate).toBeCloseTo(1 / 4, 10);
});

test('with derived data, the estimate and the flux error fall at first order', async () => {
  const model = { data: { potential: 'y', extraction: 'x' }, exact: '1 + t x^2 + y^2' };
  const [coarse, fine] = await Promise.all(
    [3, 6].map(async (n) => (await reportOf(porous(model, { end: 0.2, step: 0.3 / n }, n))).steps.at(-1)),
  );
  for (const of of [(step) => step.estimate, (step) => step.readings['flux-error']]) {
    expect(of(coarse) / of(fine)).toBeGreaterThan(1.8);
    expect(of(coarse) / of(fine)).toBeLessThan(3);
  }
});

test('coarsening keeps mass and sign, lowers the entropy, and is charged to the bound', () => {
  const { problem, mesh } = setUp(porous({ data: { initial: 'x^6' } }, short, 2));
  const [fine, other] = [
    [0, 1, 2, 3],
    [6, 7],
  ].map((marked) => refine(mesh, marked, 2));
  const { state } = problem.start(fine);
  const interval = { from: 0, to: 0.1, length: 0.1 };
  const [old, moved] = [fine, other].map((to) => problem.systemOf(state, to, interval));
  const entropy = ({ space, laws, before }) => dot(space.masses, laws.entropies(laws.at(before)));
  expect(dot(moved.space.masses, moved.before)).toBeCloseTo(dot(old.space.masses, old.before), 14);
  expect(Math.min(...moved.before)).toBeGreaterThan(0);
  expect(entropy(moved)).toBeLessThan(entropy(old));
  expect(moved.moved).toBeGreaterThan(1e-3);
  expect(problem.advance(state, other, interval, () => {}).accept().components.coarsening).toBe(moved.moved);
});

test('coarsening beside a fixed density keeps that, and the guarantee', () => {
  const { problem, mesh } = setUp(
    porous({ data: { initial: 'x^6' }, boundary: { right: { dirichlet: 1 } } }, short, 2),
  );
  const { state } = problem.start(refine(mesh, [0, 1, 2, 3, 4, 5, 6, 7], 2));
  expect(problem.advance(state, mesh, { from: 0, to: 0.1, length: 0.1 }, () => {}).accept().standing).toBe(
    'guaranteed',
  );
});

test('an adaptive run refines and coarsens, with its mass intact', async () => {
  const model = { data: { pressure: 'u', initial: 'exp(-30 r^2)' } };
  const adapt = { marking: 'doerfler', tolerance: 0.3, maxDofs: 150, maxSteps: 4 };
  const run = await reportOf(
    porous(model, { end: 2, step: 0.05, longest: 0.8 }, 3, { adapt, nonlinear: {} }),
  );
  expect(run.standing).toBe('guaranteed');
  expect(run.steps[0].elements).toBeGreaterThan(run.steps.at(-1).elements);
  for (const change of rises(readings(run, 'mass'))) expect(Math.abs(change)).toBeLessThan(1e-14);
});

test('Newton’s method halves a step that is too long for it, and at the limit names the time', async () => {
  const input = (shortest) =>
    porous({ data: { pressure: 'u^3', initial: 'x < 0.5' } }, { end: 0.1, step: 0.1, shortest }, 4, {
      nonlinear: { stopping: 'classical', maxIterations: 4 },
    });
  const run = await reportOf(input(1e-4));
  expect([run.stopped, run.steps[0].attempts[0].verdict]).toEqual(['end', 'diverged']);
  expect((await reportOf(input(0.1))).message).toMatch(/^At t = 0.*Newton/);
});

test.each([
  [{ boundary: { left: { dirichlet: '1 + y^2' } } }, /misses the fixed/],
  [{ data: { potential: 'x > 0.5' } }, /Lipschitz/],
  [{ data: { extraction: 'x > 0.4' } }, /extraction may jump/],
])('%j makes the bound conditional', async (model, caveat) => {
  const run = await reportOf(porous({ ...model, data: { initial: 1, ...model.data } }, short, 2));
  expect(run.standing).toBe('conditional');
  expect(run.caveats.join()).toMatch(caveat);
});

test.each([
  [{ data: { mobility: 'u x' } }, 'model.data.mobility'],
  [{ data: { mobility: '1 - u' } }, 'model.data.mobility'],
  [{ data: { pressure: '-u' } }, 'model.data.pressure'],
  [{ data: { pressure: 1 } }, 'model.data.pressure'],
  [{ data: { pressure: '-1/u' } }, 'model.data.pressure'],
  [{ data: { potential: 't x' } }, 'model.data.potential'],
  [{ data: { initial: 'x - 0.5' } }, 'model.data.initial'],
  [{ data: {}, regions: { well: { pressure: 'u' } } }, 'model.regions.well.pressure'],
  [{ data: { pressure: 'log(u)' }, boundary: { left: { dirichlet: 0 } } }, 'model.boundary.left.dirichlet'],
])('%j is refused', async (model, field) => {
  expect((await refusalOfRun(porous(model, short, 2, drawn))).field).toBe(field);
});
