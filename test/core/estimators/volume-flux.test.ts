import fc from 'fast-check';
import { expect, test } from 'vitest';
import { volumeFluxBound } from '../../../src/core/estimators/volume-flux/bound';
import { PRINTED } from '../../../src/core/estimators/volume-flux/variants';
import { rootOfSquares, trace } from '../../../src/core/fem/calculus';
import { segmentOf } from '../../../src/core/mesh/affine-map';
import { problemWithExactSolution } from '../../support/random-problem';
import { firstStep, onSquare, reportOf } from '../../support/scenarios';
import { acuteMesh, compareWithControls, controlCases, front, solved } from '../../support/volume-controls';

const runs = Number(process.env.PROPERTY_RUNS ?? 2);
const maxSteps = runs > 2 ? 2 : 1;
const both = { estimator: { others: ['volume-flux-paper'] } };
const cells = (model, scheme = {}, rest = {}) =>
  onSquare({ id: 'convection', ...model }, { scheme: { id: 'fv-cell', ...scheme }, ...both, ...rest });

test.each([
  ['ε = 1', 1],
  ['ε = 1e-2', 2],
])('the printed bound has the control values of %s', (name, steps) => {
  const comparisons = compareWithControls(controlCases[name], steps);
  expect(comparisons).toHaveLength(7);
  expect(comparisons.filter(({ agrees }) => !agrees)).toEqual([]);
});

/** Each edge of the outline that a constant flow enters by becomes an inlet, and each other one an outlet. */
function openings({ outer }, [wx, wy], isOpen) {
  const edges = outer.map(([x, y], i) => [x, y, ...outer[(i + 1) % outer.length]]);
  const turn = edges.reduce((sum, [x0, y0, x1, y1]) => sum + x0 * y1 - x1 * y0, 0);
  const enters = edges.map(([x0, y0, x1, y1]) => turn * (wx * (y1 - y0) - wy * (x1 - x0)) < 0);
  const open = [...edges.keys()].filter((i) => i > 0 && isOpen[i % isOpen.length]);
  return {
    parts: open.map((i) => ({ name: `edge${i}`, ring: 0, edges: [i] })),
    boundary: Object.fromEntries(
      open.map((i) => [`edge${i}`, { [enters[i] ? 'inflow' : 'neumann']: 'exact' }]),
    ),
  };
}

const anyOf = (...values) => fc.noBias(fc.constantFrom(...values));
const scaled = (K, factor) => (Array.isArray(K) ? K.map((entry) => entry * factor) : K * factor);

test.each([0, 2, 4, 6])('on random domains it covers the error, for the diffusivity 1e-%i', async (power) => {
  const property = fc.asyncProperty(
    problemWithExactSolution,
    anyOf(
      [0, 0],
      [1, -2],
      [1, 0],
      [-0.3, 0.1],
      ['-Y', 'X'],
      ['X + 1', '2 Y'],
      ['sin(X) cos(Y)', '-cos(X) sin(Y)'],
    ),
    anyOf(0, 1e-3, 1, '100 exp(X)', 'X^2'),
    anyOf('mixed', 'two-point', 'diamond'),
    anyOf('weighted', 'upwind', 'centred'),
    fc.array(fc.boolean(), { minLength: 1, maxLength: 3 }),
    async ({ domain, model, ...problem }, w, r, flux, convection, isOpen) => {
      const { parts, boundary } = openings(domain, w, typeof w[0] === 'number' ? isOpen : [false]);
      const factor = 10 ** -power / [model.data.K].flat()[0];
      const data = { K: scaled(model.data.K, factor), w, r };
      const regions = model.regions && { right: { K: model.regions.right.K * factor } };
      const { steps } = await reportOf({
        ...problem,
        ...both,
        adapt: { maxSteps },
        domain: { ...domain, parts },
        model: { id: 'convection', exact: model.exact, data, regions, boundary },
        scheme: {
          id: 'fv-cell',
          flux: flux === 'two-point' && Array.isArray(data.K) ? 'mixed' : flux,
          convection,
        },
      });
      expect(steps).toHaveLength(maxSteps);
      for (const { caveats, estimate, error, others } of steps) {
        // On a very coarse mesh the quadrature may doubt itself. No hypothesis of the bound may fail.
        expect(caveats.filter((caveat) => !caveat.includes('too narrow for the quadrature'))).toEqual([]);
        expect(estimate).toBeGreaterThanOrEqual(error);
        const printed = others['volume-flux-paper'];
        if (printed.standing === 'guaranteed') expect(printed.estimate).toBeGreaterThanOrEqual(error);
      }
    },
  );
  await fc.assert(property, { seed: 2006 + power, numRuns: runs, endOnFailure: true });
});

// In each case the error is beyond all the other components together.
test.each([
  [
    'carried',
    { data: { K: 1e-3, w: [1, 0], f: 0 }, exact: `exp(${500 - Math.hypot(500, 8 * Math.PI)} x) sin(8 pi y)` },
  ],
  [
    'residual',
    { data: { K: 1e-6, r: 1 }, exact: 'sin(8 pi x) sin(8 pi y)', boundary: { default: { dirichlet: 0 } } },
  ],
])('data that the mesh cannot see are paid for by the component %s', async (id, model) => {
  const { error, estimate, components, standing } = await firstStep(cells(model));
  const { [id]: _, ...rest } = components;
  expect(Object.values<number>(rest).reduce((a, b) => a + b)).toBeLessThan(error);
  expect(estimate).toBeGreaterThan(error);
  expect(standing).toBe('guaranteed');
});

// A made-up scheme has u_h = 0 and no diffusive flux, and balances its cells by W or by p_T alone. Its error is |||u|||.
test.each([
  // u = x
  ['upwinding', { K: [4, 0, 1], f: 0 }, { left: { dirichlet: 0 }, right: { inflow: -4 } }, -4, 0, 2],
  // u = 1
  ['reaction', { r: 9, f: 9 }, {}, 0, 1, 3],
])('the component %s is attained', (id, data, boundary, carried, value, error) => {
  const solution = solved(cells({ data, boundary: { default: { inflow: 0 }, ...boundary } }));
  for (const field of [solution.u, solution.flux]) field.coefficients.fill(0);
  solution.cellValues.coefficients.fill(value);
  solution.convectiveFlux.coefficients.forEach((_, side, totals) => {
    const { length, nx } = segmentOf(solution.data.mesh, side);
    totals[side] = carried * length * nx;
  });
  const { indicators, terms, standing } = volumeFluxBound(solution.data, solution.equation, solution);
  expect(standing).toBe('guaranteed');
  expect(rootOfSquares(terms[id])).toBeCloseTo(error, 12);
  expect(rootOfSquares(indicators)).toBeCloseTo(error, 12);
});

test('for pure diffusion the components are those of the bound for diffusion', async () => {
  const model = { data: { K: [2, 0.5, 1] }, exact: 'sin(3 x) exp(y)' };
  const ours = await firstStep(cells(model));
  const theirs = await firstStep(onSquare(model, { scheme: { id: 'fv-cell' } }));
  expect(ours.estimate / theirs.estimate).toBeCloseTo(1, 9);
  expect(ours.error / theirs.error).toBeCloseTo(1, 9);
  expect(ours.components).toMatchObject({ nonconformity: 0, upwinding: 0, reaction: 0, neumann: 0 });
});

test('a mean value makes the reaction term vanish, and a constant flux the Neumann term', async () => {
  const model = { data: { K: 0.1, w: [1, 0], r: 3, f: 'x y' }, boundary: { right: { neumann: 2 } } };
  const { components, others } = await firstStep(cells(model));
  expect(components.reaction + components.neumann).toBeLessThan(1e-14);
  expect(others['volume-flux-paper'].standing).toBe('guaranteed');
});

test('the printed potential carries the scheme’s flux through a Neumann side', () => {
  const solution = solved(front(0.01, 1));
  const { potential } = volumeFluxBound(solution.data, solution.equation, solution, PRINTED).pictures()
    .fields;
  expect(solution.data.inflows.size).toBe(2);
  for (const side of solution.data.inflows.keys())
    expect(trace(potential, side)[0] / 2).toBeCloseTo(solution.convectiveFlux.coefficients[side], 13);
});

test('the printed estimate is the sum of two norms, and is conditional where it needs its trace constant', async () => {
  const model = { data: { w: [1, 0], f: 1 }, boundary: { right: { neumann: 'y' } } };
  const step = await firstStep(cells(model));
  expect(step.standing).toBe('guaranteed');
  expect(step.others['volume-flux-paper']).toMatchObject({
    standing: 'conditional',
    caveats: [expect.stringMatching(/trace constant/)],
  });
  const plain = await firstStep(cells({ data: { f: 1 } }));
  expect(plain.others['volume-flux-paper'].estimate / plain.components.potential).toBeCloseTo(2, 10);
});

test.each([
  [{ data: { w: ['-x', 0], r: 0.4, f: 1 } }, /r \+ ½∇·w ≥ 0/],
  [{ data: { w: ['-2 x', 0], r: 1, f: 1 } }, /vanishes though r does not/],
  [{ data: { w: [1, 0], f: 1 }, boundary: { left: { neumann: 0 } } }, /flow enters/],
  [{ data: { w: [1, 0], f: 1 }, boundary: { right: { inflow: 0 } } }, /flow leaves/],
  [{ data: { K: '1 + x', f: 1 } }, /K varies/],
])('a hypothesis that fails is named: %j', async (model, reason) => {
  const step = await firstStep(cells(model));
  for (const verdict of [step, step.others['volume-flux-paper']]) {
    expect(verdict.standing).toBe('conditional');
    expect(verdict.caveats[0]).toMatch(reason);
    expect(verdict.estimate).toBeLessThan(Infinity);
  }
});

test('fluxes that are not conservative lose the guarantee', () => {
  const solution = solved(cells({ data: { w: [1, 1], f: 1 } }, {}, { mesh: acuteMesh() }));
  const bound = () => volumeFluxBound(solution.data, solution.equation, solution);
  const { standing, indicators } = bound();
  expect(standing).toBe('guaranteed');
  solution.convectiveFlux.coefficients[4] += rootOfSquares(indicators);
  expect(bound().caveats).toEqual([expect.stringMatching(/balance/)]);
});
