import { describe, expect, test } from 'vitest';
import { rootOfSquares } from '../../../src/core/fem/calculus';
import { crossings, profile } from '../../../src/core/inspect/cut';
import {
  addPatches,
  compareWithReference,
  costOfMarking,
  fluxError,
  inspectPatch,
  solveAgain,
} from '../../../src/core/inspect';
import { normalJumps } from '../../../src/core/inspect/jumps';
import { circleOf, obstacleTo } from '../../../src/core/inspect/obstacles';
import { locate, pointIn } from '../../../src/core/mesh/locate';
import { modelOf } from '../../../src/core/models/registry';
import { run } from '../../../src/core/run';
import { parseScenario } from '../../../src/scenario/schema';
import { onSquare, preset } from '../../support/scenarios';

async function lastFrame(input) {
  const scenario = parseScenario(input);
  let frame;
  for await (frame of run(scenario));
  return { scenario, frame, mesh: frame.mesh };
}

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const total = (values) => values.reduce((sum, value) => sum + value, 0);

const mixed = {
  data: { K: ['2', '0.5', '1'] },
  exact: 'exp(x) sin(3y + 1)',
  boundary: { default: { dirichlet: 'exact' }, right: { neumann: 'exact' }, top: { neumann: 'exact' } },
};

describe('a patch', () => {
  const { schemes, estimators } = modelOf('diffusion');
  const patchwise = estimators.find(({ id }) => id === 'patch')!;
  const inputs = schemes
    .flatMap(({ id, degrees }) => degrees.slice(0, 3).map((degree) => ({ id, degree })))
    .filter((scheme) => !patchwise.obstacle(scheme))
    .map((scheme) => onSquare(mixed, { scheme, estimator: { id: 'patch' } }, 3))
    .filter((input) => !obstacleTo('patch', parseScenario(input)));

  test.each(inputs)('balances, has no jumps and adds up to σ_h: $scheme.id $scheme.degree', async (input) => {
    const { scenario, frame, mesh } = await lastFrame(input);
    const solution = await solveAgain(scenario, mesh);
    const kinds = new Set();
    for (let vertex = 0; vertex < 16; vertex++) {
      const { kind, balances, inflow, raw, repaired } = inspectPatch(solution, vertex);
      kinds.add(kind);
      for (const { outflows, source } of balances) {
        expect(total(outflows)).toBeCloseTo(source, 10);
        expect(outflows[2]).toBeCloseTo(0, 10);
      }
      if (kind !== 'dirichlet')
        expect(total(balances.map(({ source }) => source)) + inflow).toBeCloseTo(0, 10);
      if (kind === 'interior') expect(largest(normalJumps(mesh, raw, 3).values)).toBeGreaterThan(1e-4);
      expect(largest(normalJumps(mesh, repaired, 3).values)).toBeLessThan(1e-10);
    }
    expect(kinds.size).toBe(3);
    expect(addPatches(solution, 5, 1).flux).toEqual(inspectPatch(solution, 5).repaired);
    const { coefficients } = addPatches(solution, 5, 16).flux;
    expect(coefficients.length).toBe(frame.fields.flux.coefficients.length);
    expect(largest(coefficients.map((c, i) => c - frame.fields.flux.coefficients[i]))).toBeLessThan(1e-10);
  });

  test('is not taken from the solution of another problem on the same mesh', async () => {
    const sources = [];
    for (const f of ['1', '3']) {
      const { scenario, mesh } = await lastFrame(onSquare({ data: { f } }));
      sources.push(
        total(inspectPatch(await solveAgain(scenario, mesh), 1).balances.map(({ source }) => source)),
      );
    }
    expect(sources[1] / sources[0]).toBeCloseTo(3, 10);
  });
});

test('the triangle has a right angle when the data terms vanish, and only then', async () => {
  const excess = async (degree) => {
    const model = { data: { K: ['2', '0.5', '1'] }, exact: 'x (1 - x) y (1 - y)' };
    const { scenario, frame, mesh } = await lastFrame(
      onSquare(model, { scheme: { id: 'lagrange', degree } }, 2),
    );
    const { diameter, disturbances } = circleOf(frame.step);
    const third = fluxError(scenario, mesh, frame.fields.flux);
    return [Math.abs(Math.hypot(frame.step.error, third) / diameter - 1), disturbances];
  };
  expect(await excess(3)).toEqual([expect.closeTo(0, 9), []]);
  const [off, disturbances] = await excess(1);
  expect(off).toBeGreaterThan(1e-5);
  expect(disturbances).toEqual(['oscillation']);
});

test('wherever the page says that σ is on the circle, it is', async () => {
  const { schemes, estimators } = modelOf('diffusion');
  const model = { exact: 'x^2 + 3 y^2', boundary: { default: { neumann: 'exact' } } };
  const checked = [];
  for (const { id } of schemes) {
    const { scheme } = parseScenario(onSquare(model, { scheme: { id } }));
    for (const estimator of estimators.filter(({ obstacle }) => !obstacle(scheme))) {
      const input = onSquare(model, { scheme, estimator: { id: estimator.id } }, 3);
      const { scenario, frame, mesh } = await lastFrame(input);
      const { step, fields, meshes } = frame;
      if (obstacleTo('circle', scenario, step)) continue;
      const { diameter, disturbances } = circleOf(step);
      if (disturbances.length > 0 || diameter < 1e-10) continue;
      const third = fluxError(scenario, meshes?.flux ?? mesh, fields.flux);
      expect(Math.hypot(step.error, third) / diameter, `${id} with ${estimator.id}`).toBeCloseTo(1, 8);
      checked.push(estimator.id);
    }
  }
  expect(checked).toContain('patch');
});

test.each([
  ...['dg', 'mixed', 'fv-cell'].map((id) => [id, async () => onSquare(mixed, { scheme: { id } }), 0.001]),
  ['a smooth solution', async () => onSquare(mixed, { scheme: { id: 'lagrange', degree: 2 } }), 0.001],
  ['degree 6', async () => onSquare(mixed, { scheme: { id: 'lagrange', degree: 6 } }, 2), 0.001],
  ['the L-shape', async () => ({ ...(await preset('l-shape')), adapt: { maxSteps: 5 } }), 0.05],
])('the reference gives the true error and its map for %s', async (_, input, tolerance) => {
  const { scenario, frame, mesh } = await lastFrame(await input());
  const { error, errors } = compareWithReference(await solveAgain(scenario, mesh));
  expect(Math.abs(error / frame.step.error - 1)).toBeLessThan(tolerance);
  const misfit = errors.map((each, k) => each - frame.fields.error.coefficients[k]);
  expect(rootOfSquares(misfit) / error).toBeLessThan(2 * tolerance);
});

test('the cost of a marking is what the run then has', async () => {
  const { scenario, mesh } = await lastFrame(
    onSquare({ data: { f: '1' } }, { scheme: { id: 'lagrange', degree: 2 } }),
  );
  const { dofs, closure } = await costOfMarking(scenario, mesh, [10]);
  const adapt = { marking: 'manual', marks: [[pointIn(mesh, 10)]] };
  expect((await lastFrame({ ...scenario, adapt })).frame.step.dofs).toBe(dofs);
  // Its partner across the diagonal, and both halves of the two squares beside it.
  expect(closure).toBe(5);
});

test('short points name their triangles on a deeply graded mesh, with and without the index', async () => {
  const { mesh } = await lastFrame({ ...(await preset('kellogg')), adapt: { maxSteps: 20 } });
  expect(mesh.regions.length).toBeGreaterThan(200);
  for (const triangle of mesh.regions.keys()) {
    const point = pointIn(mesh, triangle);
    expect(locate(mesh, ...point)?.triangle).toBe(triangle);
    expect(JSON.stringify(point).length).toBeLessThan(26);
  }
  for (let at = 0; at < mesh.vertices.length; at += 2) {
    const [x, y] = mesh.vertices.subarray(at);
    expect(locate(mesh, x, y)).toEqual(locate({ ...mesh }, x, y));
  }
  expect(locate(mesh, 5, 5)).toBeNull();
});

describe('a line cut', () => {
  const quadratic = onSquare({ exact: 'x^2 + y' }, { scheme: { id: 'lagrange', degree: 2 } });

  test.each([0.3, 0.5])('reads a continuous field without gaps at y = %f', async (y) => {
    const { frame, mesh } = await lastFrame(quadratic);
    const { points, gaps } = profile(mesh, frame.fields.solution, [
      [-1, y],
      [1, y],
    ]);
    expect(gaps).toEqual([]);
    expect([points[0][0], points.at(-1)![0]]).toEqual([0.5, 1]);
    for (const [s, value] of points) expect(value).toBeCloseTo((2 * s - 1) ** 2 + y, 10);
  });

  test('has a gap at every edge where the field jumps', async () => {
    const { frame, mesh } = await lastFrame(onSquare(mixed));
    expect(crossings(mesh, [0, 0.3], [1, 0.3])).toHaveLength(8);
    expect(
      profile(mesh, frame.fields.indicators, [
        [0, 0.3],
        [1, 0.3],
      ]).gaps,
    ).toEqual([2, 4, 6, 8, 10, 12, 14]);
  });
});
