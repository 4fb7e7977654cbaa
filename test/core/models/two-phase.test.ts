import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Newton } from '../../../src/core/complementarity/newton';
import { multiply } from '../../../src/core/linalg/sparse';
import { connect } from '../../../src/core/mesh/mesh';
import { Balances } from '../../../src/core/models/two-phase/balances';
import { SOLUBILITY, YEAR } from '../../../src/core/models/two-phase/laws';
import { TwoPhaseProblem } from '../../../src/core/models/two-phase/problem';
import { column } from '../../../src/lessons/gas-problems';
import { withModel } from '../../../src/scenario/edit';
import { parseScenario } from '../../../src/scenario/schema';
import { moved, randomDomain } from '../../support/random-domain';
import { randomNumbers } from '../../support/random-meshes';
import { firstMesh, onSquare, refusalOfRun, reportOf } from '../../support/scenarios';

const short = { ...column, mesh: { kind: 'grid', nx: 20 }, time: { end: 3, step: 0.5 } };
const withData = (data, boundary = column.model.boundary) => ({
  ...short,
  model: { id: 'two-phase', data, boundary },
});
const lastOf = async (input) => (await reportOf(input)).steps.at(-1);

test('the Jacobian is that of the balances, on every branch of the laws', () => {
  const scenario = parseScenario(onSquare({ id: 'two-phase' }, {}, 5));
  const [problem, mesh] = [new TwoPhaseProblem(scenario, new Newton(null)), connect(firstMesh(scenario))];
  problem.check(mesh);
  const { state } = problem.start(mesh);
  const balances = new Balances(problem.layout, problem.dataOf(state, { from: 0, to: 1, length: 1 }));
  const random = randomNumbers(7);
  const saturations = [-0.01, 0.003, 0.05, 0.3, 0.598];
  const unknowns = state.unknowns.map((_, i) => (i % 3 === 2 ? saturations[i % 5] : 1 + random()));
  const direction = unknowns.map(() => random() - 0.5);
  const [ahead, behind] = [1e-7, -1e-7].map((h) => balances.at(unknowns.map((u, i) => u + h * direction[i])));
  const { matrix, dy } = balances.derivativesAt(balances.at(unknowns));
  const expectSlope = (slope, after, before) =>
    expect(Math.abs((after - before) / 2e-7 - slope)).toBeLessThanOrEqual(1e-5 * Math.abs(slope));
  multiply(matrix, direction).forEach((slope, row) =>
    expectSlope(slope, ahead.balances[row], behind.balances[row]),
  );
  ahead.y.forEach((y, cell) =>
    expectSlope(
      [0, 1, 2].reduce((sum, i) => sum + dy[3 * cell + i] * direction[3 * cell + i], 0),
      y,
      behind.y[cell],
    ),
  );
});

test('the hydrogen that comes in is stored, while none reaches the open end', async () => {
  const { readings } = await lastOf({
    ...short,
    parameters: { Q: 4 },
    time: { end: 0.1, step: 0.02 },
    mesh: { kind: 'grid', nx: 50 },
  });
  expect(readings.zone).toBeGreaterThan(0);
  expect(readings.hydrogen).toBeCloseTo(0.4, 5);
});

test('gas appears when diffusion in a half-space saturates the inlet', async () => {
  const { steps } = await reportOf({
    ...column,
    domain: { interval: [0, 1] },
    time: { end: 1.2, step: 0.04 },
  });
  const expected = Math.PI * 3e-9 * YEAR * ((0.15 * SOLUBILITY) / (2 * 0.6)) ** 2;
  expect(steps.find(({ readings }) => readings.zone > 0).time / expected).toBeCloseTo(1, 0.8);
  expect(steps[0].elements).toBe(100);
});

test('a rectangle with walls holds what the column does', async () => {
  const [time, wall] = [{ end: 4, step: 1 }, { neumann: 0 }];
  const model = {
    id: 'two-phase',
    data: { f: 0 },
    boundary: { left: { neumann: 2 }, top: wall, bottom: wall },
  };
  const plane = await lastOf(onSquare(model, { time, mesh: { kind: 'grid', nx: 40, ny: 1 } }));
  const line = await lastOf({
    ...withData({ f: 0 }, { left: { neumann: 2 } }),
    domain: { interval: [0, 1] },
    mesh: { kind: 'grid', nx: 40 },
    time,
  });
  for (const id of ['hydrogen', 'pressure'])
    expect(plane.readings[id] / line.readings[id]).toBeCloseTo(1, 1.7);
});

test('all solvers agree, and the bound holds in each step and over all of them', async () => {
  const held = [];
  for (const method of ['semismooth', 'smoothing'])
    for (const [complementarity, linear] of [
      ['min', 'gmres'],
      ['fischer-burmeister', 'direct'],
    ]) {
      const { steps } = await reportOf({
        ...short,
        scheme: { method, complementarity, linear },
        nonlinear: { tolerance: 1e-9 },
      });
      for (const { parts, readings } of steps.flatMap(({ iterates }) => iterates))
        expect(
          (parts.smoothing + parts.linearization + parts.algebraic) * (1 + 1e-12),
        ).toBeGreaterThanOrEqual(readings.residual);
      expect(steps.at(-1).estimate * (1 + 1e-12)).toBeGreaterThanOrEqual(
        Math.hypot(...steps.map(({ readings }) => readings.residual)),
      );
      held.push(steps.at(-1).readings.hydrogen);
    }
  for (const hydrogen of held) expect(hydrogen).toBeCloseTo(held[0], 7);
});

test('a source that starts late finds the solver ready', async () => {
  const { steps } = await reportOf(withData({ f: 't > 1 ? 20 : 0' }, {}));
  expect(steps.map(({ iterations }) => iterations > 0)).toEqual([false, false, true, true, true, true]);
  expect(steps.at(-1).readings.mu).toBeGreaterThan(0);
});

test('gas appears in any drawing that is switched to the model', async () => {
  const property = fc.asyncProperty(randomDomain, fc.constantFrom(0.01, 1, 300), async (domain, scale) => {
    const drawn = parseScenario({ version: 1, domain: moved(domain, scale), model: { id: 'diffusion' } });
    const shown = withModel(drawn, 'two-phase');
    const { stopped, steps } = await reportOf({ ...shown, adapt: { ...shown.adapt, maxDofs: 400 } });
    expect(stopped).toBe('end');
    expect(Math.max(...steps.map(({ readings }) => readings.zone))).toBeGreaterThan(20);
  });
  await fc.assert(property, {
    seed: 2022,
    numRuns: Number(process.env.PROPERTY_RUNS ?? 2),
    endOnFailure: true,
  });
});

test.each([
  ['model.boundary', withData({}, { default: { neumann: 0 } })],
  ['model.boundary.right.dirichlet', withData({}, { right: { dirichlet: -1 } })],
  ['model.data.f', withData({ f: -1 })],
  ['model.data.porosity', withData({ porosity: 2 })],
  ['model.data.K', withData({ K: '1 + t' })],
  ['model.data.D', withData({ D: 'y' })],
  ['model.exact', { ...short, model: { id: 'two-phase', exact: 'x' } }],
  ['scheme.method', { ...short, scheme: { method: 'interior' } }],
])('refuses %s', async (field, input) => {
  expect((await refusalOfRun(input)).field).toBe(field);
});
