import { expect, test } from 'vitest';
import { productions } from '../../../src/core/data/submesh-data';
import { balanceBoxes } from '../../../src/core/estimators/convected/box-balance';
import { balanceCells } from '../../../src/core/estimators/convected/cell-balance';
import { zeroFlux } from '../../../src/core/fem/raviart-thomas';
import { segmentOf } from '../../../src/core/mesh/affine-map';
import { convection } from '../../../src/core/models/convection/declaration';
import { loadConvectionProblem } from '../../../src/core/models/convection/engine';
import { parseScenario } from '../../../src/scenario/schema';
import { firstMesh, firstStep, onSquare } from '../../support/scenarios';

const centred = { id: 'fv-vertex', convection: 'centred' };
const upwind = { id: 'fv-vertex', convection: 'upwind' };
const cells = { id: 'fv-cell', convection: 'upwind' };
const posed = (model, scheme, id = 'augmented', n = 3) =>
  onSquare({ id: 'convection', ...model }, { scheme, estimator: { id } }, n);
const stepOf = (...given: Parameters<typeof posed>) => firstStep(posed(...given));
const bump = { exact: '16 x (1 - x) y (1 - y)', boundary: { default: { dirichlet: 0 } } };
const throughFlow = { left: { inflow: 'exact' }, right: { neumann: 'exact' }, top: { neumann: 'exact' } };

test.each([
  [upwind, 0, {}],
  [upwind, 2, { default: { inflow: 1 } }],
  [{ id: 'lagrange' }, 0, {}],
  [cells, 0, {}],
  [cells, 2, { default: { inflow: 1 } }],
])(
  'the flux of %j with r = %d is continuous, balanced and true to the boundary data',
  async (scheme, r, rest) => {
    const boundary = { right: { neumann: 'y' }, left: { inflow: -1 }, ...rest };
    const model = { data: { K: [0.02, 0.01, 0.03], w: ['1 + y^2', 0], r, f: 'x y' }, boundary };
    const scenario = parseScenario(posed(model, scheme));
    const solution = (await loadConvectionProblem(scenario)).solve(firstMesh(scenario));
    const { data, flux, imbalance } = solution.isContinuous
      ? balanceBoxes(solution)
      : balanceCells(solution.given, zeroFlux(solution.data.mesh.nTriangles, 0));
    const sigma = flux.coefficients;
    productions(data).forEach((total, k) =>
      expect(sigma[3 * k] + sigma[3 * k + 1] + sigma[3 * k + 2]).toBeCloseTo(total, 13),
    );
    data.mesh.twins.forEach(
      (twin, side) => twin >= 0 && expect(sigma[side] + sigma[twin]).toBeCloseTo(0, 13),
    );
    for (const [side, { coefficients }] of data.inflows)
      expect(sigma[side]).toBeCloseTo(-segmentOf(data.mesh, side).length * coefficients[0], 13);
    expect(Math.max(...imbalance) > 0).toBe(r > 0);
  },
);

test('under the paper’s hypotheses nothing is left to the reaction, and only cells need a potential', async () => {
  const model = { ...bump, data: { K: 0.1, w: [1, 0.5], r: 1 } };
  const [ofBoxes, ofCells] = [await stepOf(model, centred), await stepOf(model, cells)];
  expect(ofBoxes.components.imbalance + ofCells.components.imbalance).toBeLessThan(1e-12);
  expect(ofBoxes.components).not.toHaveProperty('potential');
  expect(ofCells.components.potential).toBeGreaterThan(0.01);
  expect(ofBoxes.estimate / (await stepOf(model, centred, 'dual-cells')).estimate).toBeCloseTo(3, 12);
});

test('without flow and reaction, it is three times the bound for diffusion', async () => {
  const plain = await firstStep(onSquare(bump, { scheme: { id: 'fv-vertex' } }, 3));
  const { estimate, error } = await stepOf(bump, centred);
  expect(estimate / plain.estimate).toBeCloseTo(3, 10);
  expect(error / plain.error).toBeCloseTo(1, 10);
});

test.each([
  [centred, '1 + x - 2 y'],
  [cells, '2'],
  [{ id: 'lagrange', degree: 2 }, 'x y'],
])('%j reproduces %s, and the bound vanishes, with ∇·w ≠ 0 and open sides', async (scheme, exact) => {
  const model = { data: { K: 0.1, w: ['1 + x', 'y'], r: 'x' }, exact, boundary: throughFlow };
  const { estimate, error, standing } = await stepOf(model, scheme);
  expect(estimate + error).toBeLessThan(1e-11);
  expect(standing).toBe('guaranteed');
});

test.each([
  // B_A(x, φ) = (1, φ), so z′ = 1 − x.
  [{ w: [1, 0] }, 'x', { left: { dirichlet: 0 } }, 1 + Math.sqrt(1 / 3)],
  // B_A(x, φ) = (3x/2, φ), so z′ = ¾(1 − x²).
  [{ w: ['x', 0], r: -0.5 }, 'x', { left: { dirichlet: 0 } }, 1 + Math.sqrt(0.3)],
  // B_A(1, φ) = φ(0), so z = (1 − x)/4.
  [{ K: 4, w: [1, 0] }, '1', { left: { inflow: -1 }, right: { dirichlet: 1 } }, 0.5],
])('the augmented norm has its closed form: %j, u = %s', async (data, exact, sides, norm) => {
  const model = { data, exact, boundary: { default: { neumann: 'exact' }, ...sides } };
  expect((await stepOf(model, { id: 'lagrange', degree: 3 }, 'augmented', 2)).solutionNorm).toBeCloseTo(
    norm,
    10,
  );
});

test('the true error is that norm of u where u_h = 0', async () => {
  // Two triangles have no free vertex.
  const model = { ...bump, data: { K: 0.1, w: [1, 0.5], r: 'x' } };
  const blind = await stepOf(model, { id: 'lagrange', degree: 1 }, 'augmented', 1);
  const exact = await stepOf(model, { id: 'lagrange', degree: 4 }, 'augmented', 1);
  const energy = (await stepOf(model, { id: 'lagrange', degree: 1 }, 'patch', 1)).error;
  expect(blind.solutionNorm).toBe(0);
  expect(blind.error).toBeGreaterThan(1.5 * energy);
  // The supremum is taken in P₃ for one and in P₄ for the other.
  expect(blind.error).toBeLessThanOrEqual(exact.solutionNorm);
  expect(blind.error).toBeGreaterThan(0.9 * exact.solutionNorm);
});

test.each([upwind, cells])(
  'without a reaction the effectivity of %j does not grow as K falls',
  async (scheme) => {
    const effectivities = [];
    for (const K of [1e-4, 1e-6]) {
      const { estimate, error } = await stepOf({ ...bump, data: { K, w: [1, 0.5] } }, scheme);
      effectivities.push(estimate / error);
    }
    expect(effectivities[1] / effectivities[0]).toBeCloseTo(1, 1);
    expect(effectivities[1]).toBeLessThan(8);
  },
);

test('with no fixed value and no reaction, the bound needs the outflow of u_h to balance', async () => {
  const boundary = { default: { neumann: 0 }, left: { inflow: '-y' } };
  const model = { data: { K: 0.1, w: [1, 0], f: 'x' }, boundary };
  expect((await stepOf(model, upwind, 'dual-cells')).standing).toBe('guaranteed');
  expect((await stepOf(model, cells)).caveats).toEqual([expect.stringMatching(/constant has no energy/)]);
});

test.each([upwind, cells])(
  'a K that hardly varies changes the standing of %j, and hardly the numbers',
  async (scheme) => {
    const withK = (K) => stepOf({ ...bump, data: { K, w: [1, 0.5] } }, scheme, 'augmented', 2);
    const [constant, varying] = [await withK(0.1), await withK('0.1 + 1e-9 x')];
    expect(varying.error / constant.error).toBeCloseTo(1, 6);
    expect(varying.estimate / constant.estimate).toBeCloseTo(1, 6);
    expect([constant.standing, varying.standing]).toEqual(['guaranteed', 'conditional']);
  },
);

test('boundary values are lifted from whole sides, for diffusion too', async () => {
  for (const id of ['diffusion', 'convection']) {
    const [ofPatches, ofDualCells] = await Promise.all(
      ['patch', 'dual-cells'].map((estimator) =>
        stepOf({ id, exact: 'x^2 - y^2' }, { id: 'lagrange' }, estimator),
      ),
    );
    expect(ofDualCells.components.dirichlet).toBeCloseTo(ofPatches.components.dirichlet, 13);
  }
});

test('an estimator that declares a norm measures the solution in it, and reports declared components', async () => {
  const model = { data: { w: [1, 0], f: 1 } };
  const declared = convection.components.map(({ id }) => id);
  for (const scheme of [centred, cells]) {
    const plain = await firstStep(onSquare({ id: 'convection', ...model }, { scheme }, 3));
    const own = await stepOf(model, scheme);
    expect(own.solutionNorm).toBeGreaterThan(1.01 * plain.solutionNorm);
    expect(own.energy).toBe(plain.energy);
    expect(declared).toEqual(expect.arrayContaining(Object.keys(own.components)));
  }
});
