import { describe, expect, test } from 'vitest';
import { areaOf } from '../../../src/core/fem/calculus';
import { run } from '../../../src/core/run';
import { rectangle } from '../../../src/lessons/shapes';
import { parseScenario } from '../../../src/scenario/schema';
import { adaptive, ellipse, ellipseControls } from '../../support/interface-problems';
import { firstStep, onSquare, refusalOfRun, reportOf, roundsTo, slopeOf } from '../../support/scenarios';

const cutfem = (model, scheme = {}, rest = {}, n = 8) =>
  onSquare(model, { scheme: { id: 'cutfem', ...scheme }, ...rest }, n);
const regionsOf = (...polygons) => ({
  regions: polygons.map((polygon, i) => ({ name: 'ab'[i], polygon })),
});
const block = rectangle(0.2, 0.3, 0.7, 0.8);

test.each(ellipseControls)(
  'the ellipse with μ = %d on %d² squares',
  async (mu, n, dofs, error, eta, gaps) => {
    const step = await firstStep(ellipse(mu, n));
    expect(step.dofs).toBe(dofs);
    expect(step.error).toSatisfy((ours) => roundsTo(ours, error, 7));
    expect(step.estimate).toSatisfy((ours) => roundsTo(ours, eta, 7));
    expect(step.components.interface).toSatisfy((ours) => roundsTo(ours, gaps, 5));
  },
);

test('adaptivity has the optimal rate, and η stays near the error at a contrast of 10⁴', async () => {
  const { steps, standing, caveats } = await reportOf(adaptive(ellipse(1e4, 8), 5000));
  const late = steps.filter(({ dofs }) => dofs > 1000);
  expect([standing, caveats]).toEqual(['indicator', []]);
  expect(Math.abs(slopeOf(late) + 0.5)).toBeLessThan(0.15);
  for (const { estimate, error } of late) expect(estimate / error).toSatisfy((q) => q >= 1.15 && q <= 1.5);
});

test('without an interface it is P₁', async () => {
  const model = { data: { K: ['2 + x', 0.5, 1], f: 'x y' }, boundary: { top: { neumann: 'x' } } };
  const rest = { probes: [[0.3, 0.6]] };
  const [ours, plain] = [await firstStep(cutfem(model, {}, rest)), await firstStep(onSquare(model, rest, 8))];
  expect(ours.dofs).toBe(plain.dofs);
  expect(ours.energy).toBeCloseTo(plain.energy, 12);
  expect(ours.probes[0]).toBeCloseTo(plain.probes[0], 12);
});

describe('a solution that is linear on each side of a straight interface is reproduced', () => {
  const parameters = { phi: 'x + 0.3 y - 0.61' };
  const half = [
    [-1, -1],
    [0.91, -1],
    [0.01, 2],
    [-1, 2],
  ];
  const kinked = 'y - 0.3 x + (phi < 0 ? phi : phi/50)';
  const broken = 'phi < 0 ? 2x - y + 1 : 3y + x';
  const mixed = { top: { neumann: 'exact' }, left: { neumann: 'exact' } };
  const holed = { holes: [rectangle(0.35, 0.4, 0.6, 0.6)] };

  test.each([
    ['with a kink', kinked, '50', {}, {}, []],
    ['round a hole, with mixed conditions', kinked, '50', mixed, holed, []],
    ['with Neumann conditions all round', kinked, '50', { default: { neumann: 'exact' } }, {}, []],
    ['with jumps', broken, '50', mixed, {}, ['value jump', 'flux jump']],
    ['with a tensor', broken, ['3', '1', '2'], mixed, {}, ['value jump', 'flux jump']],
  ])('%s', async (_, exact, outer, boundary, domain, remarks) => {
    const inner = Array.isArray(outer) ? ['1', '0', '1'] : '1';
    const switched = Array.isArray(outer)
      ? outer.map((entry, k) => `phi < 0 ? ${inner[k]} : ${entry}`)
      : `1 + ${outer - 1} (phi > 0)`;
    const rest = {
      parameters,
      mesh: { kind: 'delaunay', size: 0.2 },
      adapt: { maxSteps: 2, marking: 'uniform' },
    };
    for (const input of [
      cutfem({ data: { K: switched }, exact, boundary }, { levelSet: 'phi' }, { ...rest, domain }),
      cutfem(
        { data: { K: outer }, regions: { a: { K: inner } }, exact, boundary },
        {},
        { ...rest, domain: { ...domain, ...regionsOf(half) } },
      ),
    ]) {
      const { steps, caveats } = await reportOf(input);
      expect(caveats).toEqual(remarks.map((remark) => expect.stringContaining(remark)));
      for (const { error, components } of steps) {
        expect(error).not.toBeNull();
        expect(Math.max(error, ...Object.values(components))).toBeLessThan(1e-9);
      }
    }
  });

  test('with typed jumps, and probes on both sides in one triangle', async () => {
    const model = { boundary: { default: { neumann: 0 }, left: { dirichlet: 0 }, right: { dirichlet: 0 } } };
    const scheme = { levelSet: 'x - 0.3', fluxJump: 2, valueJump: 1 };
    const probes = [
      [0.29, 0.51],
      [0.31, 0.51],
    ];
    // Slopes a and b with a − b = 2 and 0.3 a + 0.7 b = 1.
    const step = await firstStep(cutfem(model, scheme, { probes }));
    expect(step.probes[0]).toBeCloseTo(2.4 * 0.29, 12);
    expect(step.probes[1]).toBeCloseTo(-0.4 * 0.69, 12);
  });
});

test('a flux jump on a circle is derived, or checked, and the error falls as h', async () => {
  const model = { data: { K: 'r < 0.6 ? 1 : 10' }, exact: 'abs(r^2 - 0.36)' };
  const rest = { adapt: { marking: 'uniform', maxSteps: 3 } };
  for (const fluxJump of ['', '-13.2']) {
    const { steps } = await reportOf(cutfem(model, { levelSet: 'r - 0.6', fluxJump }, rest));
    expect(steps[1].error / steps[2].error).toBeCloseTo(2, 1);
  }
  const wrong = await reportOf(cutfem(model, { levelSet: 'r - 0.6', fluxJump: 0 }));
  expect(wrong.steps[0].error).toBeNull();
  expect(wrong.caveats.join()).toContain('another flux jump');
});

test('a drawn region has the energy that a fitted mesh finds', async () => {
  const model = { data: { f: 1 }, regions: { a: { K: 10, f: 3 }, b: { K: 10, f: 3 } } };
  const rest = { domain: regionsOf(block, rectangle(0.5, 0.1, 1, 0.4)), adapt: { maxDofs: 3000 } };
  const fitted = { ...rest, mesh: { kind: 'delaunay', size: 0.2 }, scheme: { degree: 3 } };
  const ours = (await reportOf(cutfem(model, {}, rest))).steps.at(-1);
  const { energy } = (await reportOf(onSquare(model, fitted))).steps.at(-1);
  expect(Math.abs(energy - ours.energy)).toBeLessThan(2 * ours.estimate ** 2);
  expect(ours.estimate ** 2).toBeLessThan(0.005 * energy);
});

test('the mesh ignores the regions, and the fields are drawn on its pieces', async () => {
  const input = cutfem({ data: { f: 1 } }, {}, { domain: regionsOf(block) });
  const { mesh, meshes, fields, lines, step } = (await run(parseScenario(input)).next()).value;
  expect([step.elements, step.caveats]).toEqual([128, []]);
  expect(meshes.flux.regions.length).toBe(128 + lines.interface.length / 2);
  expect(areaOf(meshes.flux)).toBeCloseTo(areaOf(mesh), 14);
  expect(fields.indicators.coefficients).toHaveLength(128);
});

test.each([
  ['holds no vertex', cutfem({ data: { f: 1 } }, {}, { domain: regionsOf(rectangle(0.3, 0.3, 0.35, 0.35)) })],
  ['changes sign on no edge', cutfem({ data: { f: 1 } }, { levelSet: 'r + 1' })],
  ['K varies', cutfem({ data: { K: 'r < 0.61 ? 1 : 9', f: 1 } }, { levelSet: 'r - 0.6' })],
  ['does not solve', cutfem({ exact: 'abs(r - 0.7)' }, { levelSet: 'r - 0.6' })],
  [
    'weighted by their areas',
    cutfem(
      { data: { K: 'phi < 0 ? 1 : 100', f: 1 } },
      { levelSet: 'phi' },
      { parameters: { phi: 'hypot(x - 0.5, y - 0.5) - 0.002' } },
    ),
  ],
])('a caveat says: %s', async (words, input) => {
  expect((await reportOf(input)).caveats.join()).toContain(words);
});

const insulated = { default: { neumann: 0 } };

test('with Neumann conditions all round, a sink may balance the interface', async () => {
  const model = { data: { f: '-0.3 pi' }, boundary: insulated };
  const step = await firstStep(cutfem(model, { levelSet: 'r - 0.6', fluxJump: 1 }));
  expect(step.estimate).toBeLessThan(0.3 * Math.sqrt(step.energy));
});

test.each([
  [
    'model.regions.b.K',
    'third material',
    cutfem(
      { regions: { a: { K: 2 }, b: { K: 3 } } },
      {},
      { domain: regionsOf(block, rectangle(0, 0, 0.1, 0.1)) },
    ),
  ],
  [
    'scheme.levelSet',
    'second interface',
    cutfem({ regions: { a: { K: 2 } } }, { levelSet: 'r - 1' }, { domain: regionsOf(block) }),
  ],
  ['scheme.levelSet', 'pass through zero', cutfem({}, { levelSet: 'r <= 0.5' })],
  ['scheme.levelSet', 'NaN', cutfem({}, { levelSet: 'sqrt(x - 0.5)' })],
  ['scheme.fluxJump', 'q', cutfem({}, { fluxJump: 'q' })],
  ['model.data.K', 'positive', cutfem({ data: { K: 'r < 0.6 ? -1 : 1' } }, { levelSet: 'r - 0.6' })],
  ['model.boundary', 'balance', cutfem({ boundary: insulated }, { levelSet: 'r - 0.6', fluxJump: 1 })],
  [
    'domain.regions[0].polygon',
    'crosses',
    cutfem(
      {},
      {},
      {
        domain: regionsOf([
          [0, 0],
          [1, 1],
          [1, 0],
          [0, 1],
        ]),
      },
    ),
  ],
])('%s is refused: %s', async (field, words, input) => {
  expect(await refusalOfRun(input)).toMatchObject({ field, reason: expect.stringContaining(words) });
});

test('no other estimator is offered', () => {
  for (const id of ['patch', 'residual', 'zienkiewicz-zhu'])
    expect(() => parseScenario(cutfem({}, {}, { estimator: { id } }))).toThrow('does not apply');
});
