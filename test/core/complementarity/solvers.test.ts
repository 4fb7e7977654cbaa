import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fischerBurmeister, minimum, product } from '../../../src/core/complementarity/functions';
import { rootOfSquares } from '../../../src/core/fem/calculus';
import { BandSolver } from '../../../src/core/linalg/banded';
import { SingularMatrix } from '../../../src/core/linalg/direct-solver';
import { multiply } from '../../../src/core/linalg/sparse';
import { run } from '../../../src/core/run';
import { parseScenario } from '../../../src/scenario/schema';
import { COUNTED, COUNTS, curves, EVERY_SOLVER, solveCurves } from '../../support/complementarity-cases';
import { randomDomain } from '../../support/random-domain';
import { randomNumbers } from '../../support/random-meshes';
import { firstStep, refusalOfRun, reportOf } from '../../support/scenarios';

function expectBound({ iterates }) {
  for (const { estimate, readings } of iterates)
    expect(estimate * (1 + 1e-12)).toBeGreaterThanOrEqual(readings.residual);
}

test('the band solver pivots past a zero diagonal, and refuses a singular matrix', () => {
  const random = randomNumbers(13);
  const size = 30;
  const rows = Array.from({ length: size }, (_, i) =>
    [-2, -1, 0, 1, 2].map((d) => i + d).filter((j) => j >= 0 && j < size),
  );
  const matrix = {
    size,
    rowStarts: Int32Array.from({ length: size + 1 }, (_, i) => rows.slice(0, i).flat().length),
    columns: Int32Array.from(rows.flat()),
    values: Float64Array.from(rows.flatMap((row, i) => row.map((j) => (i === j ? 0 : random() - 0.5)))),
  };
  const solver = new BandSolver(matrix);
  for (const x of [0, 1].map(() => Float64Array.from(rows, random)))
    solver.solve(matrix, multiply(matrix, x)).forEach((value, i) => expect(value).toBeCloseTo(x[i], 9));
  matrix.values.fill(0, 0, 3);
  expect(() => solver.solve(matrix, new Float64Array(size))).toThrow(SingularMatrix);
});

test.each([
  ['min', minimum, 0.09 / 4],
  ['Fischer–Burmeister', fischerBurmeister, 0.09 / 2],
  ['the product', product, 0.3],
])('%s has its zeros and its derivatives', (_, phi, xy) => {
  expect(phi.value(0.2, xy / 0.2, 0.3)).toBeCloseTo(0, 14);
  for (const [x, y, mu] of [
    [0.4, -0.7, 0.3],
    [-0.1, 0.5, 0],
  ]) {
    const h = 1e-6;
    expect((phi.value(x + h, y, mu) - phi.value(x - h, y, mu)) / (2 * h)).toBeCloseTo(phi.byX(x, y, mu), 8);
    expect((phi.value(x, y + h, mu) - phi.value(x, y - h, mu)) / (2 * h)).toBeCloseTo(phi.byY(x, y, mu), 8);
  }
  expect(phi.byX(0, 0, 0) + phi.byY(0, 0, 0)).not.toBeNaN();
});

describe('on an interval', () => {
  test('the Newton steps have their control values', async () => {
    for (const [k, scheme] of COUNTED.entries())
      expect((await solveCurves(100, scheme)).iterations).toBe(COUNTS[100][k]);
  });

  test('all solvers reach one solution, and the bound holds at every iterate', async () => {
    const heights = [];
    for (const scheme of EVERY_SOLVER) {
      const step = await firstStep({
        ...curves(30, scheme, { tolerance: 1e-11 }),
        probes: [
          [0.1, 0],
          [0.9, 0],
        ],
      });
      expectBound(step);
      heights.push(step.probes);
    }
    for (const own of heights) own.forEach((u, i) => expect(u).toBeCloseTo(heights[0][i], 9));
  });

  test('the cells converge with order 2 to a solution with a free end and unequal tensions', async () => {
    const model = {
      id: 'membranes',
      exact: 'sin(x)',
      data: { mu1: 2, mu2: 0.5 },
      options: { exactGap: 'max(x, 0)^4', exactForce: 'max(-x, 0)^2' },
      boundary: { left: { neumann: 'exact' } },
    };
    const errors = [];
    for (const nx of [22, 66])
      errors.push((await firstStep({ ...curves(nx), model, probes: [[0.5, 0]] })).probes[0] - Math.sin(0.5));
    expect(errors[0] / errors[1]).toBeCloseTo(9, 0);
  });

  test('interior points stay inside, and the indicators add up to the estimate', async () => {
    const { value: frame } = await run(parseScenario(curves(30, { method: 'adaptive-interior' }))).next();
    frame.iterates.forEach(({ fields }, k) => {
      expect(Math.min(...fields.gap.coefficients, ...fields.force.coefficients)).toBeGreaterThan(0);
      expect(rootOfSquares(fields.indicators.coefficients) / frame.step.iterates[k].estimate).toBeCloseTo(
        1,
        10,
      );
    });
  });

  test('round-off is the floor of a tolerance that is out of reach', async () => {
    for (const scheme of EVERY_SOLVER) {
      const { stopped, steps } = await reportOf(curves(20, scheme, { tolerance: 1e-300, maxIterations: 50 }));
      expect([stopped, steps[0].readings.residual < 1e-12], JSON.stringify(scheme)).toEqual(['end', true]);
    }
  });

  test('at its cap, a run shows the last iterate and says why it failed', async () => {
    const { stopped, message, steps } = await reportOf(curves(100, COUNTED[0], { maxIterations: 3 }));
    expect([stopped, steps[0].iterations]).toEqual(['failed', 3]);
    expect(message).toContain('3 iterations');
  });

  test('a marking by indicators refines every cell, and says so', async () => {
    const { steps, caveats } = await reportOf({ ...curves(10), scheme: undefined, adapt: { maxSteps: 3 } });
    expect(steps.map(({ elements }) => elements)).toEqual([10, 20, 40]);
    expect(caveats.join()).toContain('every element');
  });

  test.each([
    ['model.data.g', { model: { id: 'membranes', data: { g: -0.1 } } }],
    ['model.data.f1', { model: { id: 'membranes', data: { f1: 'y' } } }],
    ['model.boundary', { model: { id: 'membranes', boundary: { default: { neumann: 0 } } } }],
    ['scheme.id', { time: {} }],
    ['scheme.id', { scheme: { id: 'lagrange' } }],
  ])('refuses %s', async (field, change) => {
    expect((await refusalOfRun({ ...curves(10), ...change })).field).toBe(field);
  });
});

test('on drawn domains every solver finds the solution of the model’s own Newton method', async () => {
  const property = fc.asyncProperty(
    randomDomain,
    fc.constantFrom(...EVERY_SOLVER),
    async (domain, scheme) => {
      const input = {
        version: 1,
        domain,
        mesh: { kind: 'delaunay', size: 0.35 },
        model: {
          id: 'membranes',
          data: { g: 0.02, f1: -3, f2: 'x' },
          regions: domain.regions[0] && { region1: { mu2: 3 } },
        },
        nonlinear: { stopping: 'classical', tolerance: 1e-11 },
        adapt: { marking: 'none' },
        probes: [[0, 0.2]],
      };
      const usual = await firstStep(input);
      const own = await firstStep({
        ...input,
        scheme: { id: 'smoothing', ...scheme },
        nonlinear: { tolerance: 1e-11 },
      });
      expectBound(own);
      expect(own.probes[0]).toBeCloseTo(usual.probes[0], 7);
      expect(own.readings.force).toBeCloseTo(usual.readings.force, 6);
    },
  );
  await fc.assert(property, {
    seed: 2022,
    numRuns: Number(process.env.PROPERTY_RUNS ?? 8),
    endOnFailure: true,
  });
});
