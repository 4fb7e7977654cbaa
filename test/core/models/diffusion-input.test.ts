import { describe, expect, test } from 'vitest';
import { rectangle } from '../../../src/lessons/shapes';
import { firstStep, onSquare, preset, refusalOfRun, reportOf } from '../../support/scenarios';

const insulated = { default: { neumann: 0 } };

describe('is refused, with its field and cause:', () => {
  test.each([
    ['K = 0', { data: { K: 0 } }, 'model.data.K', /must be positive, but is 0/],
    ['K < 0 in a corner', { data: { K: 'x + y - 0.01' } }, 'model.data.K', /must be positive/],
    ['an indefinite tensor', { data: { K: [1, 2, 1] } }, 'model.data.K', /positive definite/],
    ['a source that is NaN', { data: { f: 'sqrt(x - 0.5)' } }, 'model.data.f', /NaN.* at \(/],
    ['a constant NaN', { data: { f: '0/0' } }, 'model.data.f', /NaN/],
    [
      'infinite boundary values',
      { boundary: { default: { dirichlet: 'log(r)' } } },
      'model.boundary.default.dirichlet',
      /infinite at \(0, 0\)/,
    ],
    [
      'a jump at a corner',
      { boundary: { top: { dirichlet: 1 } } },
      'model.boundary.top.dirichlet',
      /jump from . to . at \(., 1\)/,
    ],
    [
      'a jump at a node',
      { boundary: { default: { dirichlet: 'x < 0.5 ? 0 : 1' } } },
      'model.boundary.default.dirichlet',
      /jump .* at \(0.5, /,
    ],
    [
      'a narrow pulse',
      { boundary: { top: { dirichlet: '0.3 < x < 0.3001' } } },
      'model.boundary.top.dirichlet',
      /jump .* at \(0.3/,
    ],
    [
      'an angle at its pole',
      { boundary: { default: { dirichlet: 'theta' } } },
      'model.boundary.default.dirichlet',
      /jump .* at \(0, 0\)/,
    ],
    [
      'unbalanced Neumann data',
      { data: { f: 1 }, boundary: insulated },
      'model.boundary',
      /∫f = 1 and ∫K∇u·n = 0/,
    ],
  ])('%s', async (_, model, field, cause) => {
    const refusal = await refusalOfRun(onSquare(model));
    expect(refusal.field).toBe(field);
    expect(refusal.reason).toMatch(cause);
  });

  test('more than a million unknowns', async () => {
    expect((await refusalOfRun(onSquare({}, { scheme: { degree: 6 } }, 200))).reason).toMatch(
      /1,442,401 unknowns/,
    );
  });

  test('a piece of mesh that floats', async () => {
    const mesh = {
      kind: 'given',
      vertices: [
        [0, 0],
        [1, 0],
        [0.5, 0.4],
        [1, 1],
        [0, 1],
        [0.5, 0.6],
      ],
      triangles: [
        [0, 1, 2],
        [3, 4, 5],
      ],
    };
    expect((await refusalOfRun(onSquare({ boundary: insulated }, { mesh }))).reason).toMatch(/pieces/);
  });
});

describe('the standing', () => {
  test.each([
    ['K varies inside triangles', { data: { K: '1 + x y' } }, /K varies/],
    ['K jumps inside triangles', { data: { K: 'x < 0.3 ? 1 : 10' } }, /K varies/],
    ['the source is outside L²', { data: { f: '1/r' } }, /square integrable/],
    ['the source is a ridge between the samples', { data: { f: 'exp(-1e14 (x - 0.3)^2)' } }, /too narrow/],
    [
      'the boundary values are too steep',
      { boundary: { default: { dirichlet: 'r^0.3' } } },
      /slope of the Dirichlet data/,
    ],
    ['round-off takes over', { data: { f: 1 }, boundary: { default: { dirichlet: 1e13 } } }, /Round-off/],
  ])('is conditional where %s', async (_, model, caveat) => {
    const { standing, caveats } = await reportOf(onSquare(model));
    expect(standing).toBe('conditional');
    expect(caveats.join()).toMatch(caveat);
  });

  test.each([
    ['K jumps along mesh lines', { data: { K: 'x < 0.5 ? 1 : 10', f: 1 } }],
    ['the source jumps', { data: { f: 'x + y/3 < 0.4 ? 1 : 0' } }],
    ['the source is singular but in L²', { data: { f: 'r^-0.8' } }],
    ['the boundary values have a kink', { boundary: { default: { dirichlet: '|x - 0.3|' } } }],
  ])('is guaranteed where %s', async (_, model) => {
    expect(await reportOf(onSquare(model))).toMatchObject({ standing: 'guaranteed', caveats: [] });
  });
});

test.each([
  [
    'a peak far narrower than the mesh',
    { exact: 'exp(-1e7 ((x - 0.31)^2 + (y - 0.57)^2))' },
    Math.sqrt(Math.PI),
  ],
  ['a ripple', { exact: 'sin(40 pi x) sin(40 pi y)' }, (40 * Math.PI) / Math.SQRT2],
])('%s is seen by the error and by the estimate', async (_, model, norm) => {
  const { error, estimate, solutionNorm } = await firstStep(onSquare(model));
  expect(Math.hypot(error, solutionNorm) / norm).toBeCloseTo(1, 5);
  expect(estimate).toBeGreaterThan(error);
});

test('a varying K converges at the full order, under the estimate', async () => {
  const model = {
    data: { K: ['2 + sin(3x)', 'x y/2', 'exp(y)'] },
    exact: 'sin(2x + y^2)',
    boundary: { top: { neumann: 'exact' } },
  };
  const [coarse, fine] = await Promise.all(
    [4, 8].map((n) => firstStep(onSquare(model, { scheme: { degree: 3 } }, n))),
  );
  expect(Math.log2(coarse.error / fine.error)).toBeCloseTo(3, 0.7);
  expect(fine.estimate / fine.error).toBeGreaterThan(1);
  expect(fine.estimate / fine.error).toBeLessThan(1.3);
});

test('a pure Neumann solution has zero mean', async () => {
  const model = { data: { f: -2 }, boundary: { ...insulated, right: { neumann: 2 } } };
  const { probes } = await firstStep(
    onSquare(model, {
      scheme: { degree: 2 },
      probes: [
        [0, 0.3],
        [0.6, 0.7],
        [2, 2],
      ],
    }),
  );
  expect(probes[0]).toBeCloseTo(-1 / 3, 12);
  expect(probes[1]).toBeCloseTo(0.36 - 1 / 3, 12);
  expect(probes[2]).toBeNull();
});

test('a mesh of one triangle works', async () => {
  const { estimate, error } = await firstStep({
    version: 1,
    domain: {
      outer: [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
      parts: [{ name: 'wall', ring: 0, edges: [0, 1] }],
    },
    mesh: {
      kind: 'given',
      vertices: [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
      triangles: [[0, 1, 2]],
    },
    model: { id: 'diffusion', exact: 'exp(x) cos(2y)', boundary: { wall: { neumann: 'exact' } } },
    adapt: { maxSteps: 1 },
  });
  expect(estimate / error).toBeGreaterThan(1);
  expect(estimate / error).toBeLessThan(3);
});

describe('an exact solution', () => {
  const rightHalf = {
    domain: {
      regions: [
        {
          name: 'half',
          polygon: rectangle(0.5, 0, 1, 1),
        },
      ],
    },
  };
  test.each([
    ['another source', { exact: 'x^2', data: { f: 1 } }, {}],
    ['boundary condition', { exact: 'x', boundary: { default: { dirichlet: 0 } } }, {}],
    ['normal flux jumps', { exact: 'x', regions: { half: { K: 10 } } }, rightHalf],
    ['normal flux jumps', { exact: '|x - 0.3|' }, {}],
    ['normal flux jumps', { exact: '|x - 0.5|' }, {}],
    ['it jumps', { exact: '(x - 0.5)^2 + (y - 0.5)^2 < 0.1' }, {}],
    ['energy seems to be infinite', { exact: 'log(hypot(x - 0.5, y - 0.5))' }, {}],
  ])('that fails (%s) gives no error', async (reason, model, rest) => {
    const { error, caveats } = await firstStep(onSquare(model, rest));
    expect(error).toBeNull();
    expect(caveats.join()).toContain(reason);
  });

  test.each(['l-shape', 'slit', 'kellogg'])('of %s passes, with the source derived or given', async (id) => {
    const scenario = await preset(id);
    for (const f of ['0', 'exact']) {
      const model = { ...scenario.model, data: { ...scenario.model.data, f } };
      const { steps, caveats } = await reportOf({ ...scenario, model, adapt: { maxSteps: 4 } });
      expect(caveats).toEqual([]);
      for (const { estimate, error } of steps) expect(estimate).toBeGreaterThan(error ?? Infinity);
    }
  });
});
