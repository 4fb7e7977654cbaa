import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../../../src/core/run';
import { parseScenario } from '../../../src/scenario/schema';
import { acute, boundsFor, convectionProblem, variants, verdictsOn } from '../../support/convection-cases';
import { firstStep, onSquare, refusalOfRun, reportOf, slopeOf } from '../../support/scenarios';

const runs = Number(process.env.PROPERTY_RUNS ?? 12);
const convection = (model, rest = {}, n = 4) => onSquare({ id: 'convection', ...model }, rest, n);
const degrees = fc.integer({ min: 1, max: 6 });
const upperHalf = {
  domain: {
    regions: [
      {
        name: 'upper',
        polygon: [
          [0, 0.5],
          [1, 0.5],
          [1, 1],
          [0, 1],
        ],
      },
    ],
  },
};

function expectBounds({ steps }) {
  for (const step of steps) {
    for (const { standing, caveats, estimate } of [step, ...Object.values(step.others ?? {})]) {
      expect(caveats).toEqual([]);
      expect(standing).toBe('guaranteed');
      expect(estimate).toBeGreaterThanOrEqual(step.error);
    }
  }
}

/** The longer runs take any degree, any mesh and steep solutions too, and refine once. */
const isLong = 'PROPERTY_RUNS' in process.env;

test.each(variants.map((scheme, i) => [scheme, i]).filter(([{ degree }]) => isLong || degree <= 4))(
  'on random domains, with K from 1 to 1e-6, every guaranteed estimate covers the error: %j',
  async (scheme, i) => {
    const problems = convectionProblem(scheme, isLong ? Infinity : 70 / (scheme.degree + 2)).filter(
      ({ model }) => isLong || !/atan|exp\(-/.test(model.exact),
    );
    const property = fc.asyncProperty(problems, async (problem) => {
      const verdicts = await verdictsOn({ ...problem, adapt: { maxSteps: isLong ? 2 : 1 } });
      const guaranteed = verdicts.filter(({ standing }) => standing === 'guaranteed');
      for (const { id, estimate, error } of guaranteed)
        expect(estimate / error, id).toBeGreaterThanOrEqual(1);
      fc.pre(guaranteed.length > 0);
    });
    await fc.assert(property, { seed: 2006 + i, numRuns: isLong ? runs : 1, endOnFailure: true });
  },
);

test.each([
  [{ data: { w: ['-x', 0], r: 0.4, f: 1 } }, /r \+ ½∇·w ≥ 0/],
  [{ data: { w: [1, 0], r: 1, f: 1 }, boundary: { left: { neumann: 0 } } }, /flow enters/],
  [{ data: { w: [1, 0], r: 1, f: 1 }, boundary: { right: { inflow: 0 } } }, /flow leaves/],
])('no bound of any scheme is guaranteed for %j', async (model, reason) => {
  for (const scheme of variants.filter(({ degree }) => degree < 3)) {
    // On the hexagon, these edges face left and right.
    const parts = [
      { name: 'left', ring: 0, edges: [3] },
      { name: 'right', ring: 0, edges: [0] },
    ];
    const own = scheme.boxes === 'voronoi' || scheme.flux === 'two-point' ? acute : {};
    const rest = { ...own, scheme, domain: own.domain && { ...own.domain, parts } };
    const [id, ...others] = await boundsFor(scheme);
    const step = await firstStep(convection(model, { ...rest, estimator: { id, others } }, 2));
    for (const { standing, caveats } of [step, ...Object.values(step.others)]) {
      expect(standing, JSON.stringify(scheme)).toBe('conditional');
      expect(caveats).toContainEqual(expect.stringMatching(reason));
    }
  }
});

test('with inlets and outlets, they cover the error for diffusivities from 1 to 1e-6', async () => {
  const property = fc.asyncProperty(
    fc.integer({ min: 0, max: 6 }),
    fc.constantFrom([1, 0], [2, 1], ['1 + y^3', 'exp(x)'], ['y (1 - y)', 0], ['2 - x', '0']),
    fc.constantFrom(0.5, 1, 50),
    fc.constantFrom('sin(5 x + 1) exp(y)', 'atan(10 (x - y))', 'exp(8 (x - 1)) + y^7'),
    fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }),
    degrees,
    async (power, w, r, exact, isNatural, degree) => {
      const kinds = [
        ['left', 'inflow'],
        ['bottom', 'inflow'],
        ['right', 'neumann'],
        ['top', 'neumann'],
      ];
      const boundary = Object.fromEntries(
        kinds.filter((_, i) => isNatural[i]).map(([part, kind]) => [part, { [kind]: 'exact' }]),
      );
      const rest = {
        scheme: { degree },
        estimator: { others: r > 0.5 ? ['hdiv-reaction'] : [] },
        adapt: { maxSteps: 2 },
      };
      expectBounds(await reportOf(convection({ data: { K: 10 ** -power, w, r }, exact, boundary }, rest, 3)));
    },
  );
  await fc.assert(property, { seed: 2007, numRuns: Math.ceil(runs / 2), endOnFailure: true });
});

test('boundary values that the mesh cannot see are paid for as far as the flow carries them', async () => {
  // u_h = 0, while the waves on the left travel through the square: u = exp(λx) sin 4πy.
  const lambda = (1 - Math.sqrt(1 + 4e-6 * 16 * Math.PI ** 2)) / 2e-3;
  const model = { data: { K: 1e-3, w: [1, 0], f: 0 }, exact: `exp(${lambda} x) sin(4 pi y)` };
  const step = await firstStep(convection(model));
  expect(step.solutionNorm).toBeLessThan(1e-12);
  expect(step.components.carried).toBeGreaterThan(step.error);
  expect(step.standing).toBe('guaranteed');
});

test.each([1, 2, 3, 5])('degree %i converges at its rate, and the bound becomes sharp', async (degree) => {
  const model = {
    data: { K: 0.5, w: ['1 + y', 'x y'], r: 2 },
    exact: 'sin(2 pi x) sin(2 pi y)',
    boundary: { left: { inflow: 'exact' }, right: { neumann: 'exact' } },
  };
  const { steps } = await reportOf(
    convection(model, { scheme: { degree }, adapt: { marking: 'uniform', maxSteps: 3 } }),
  );
  expect(slopeOf(steps.slice(1)) / (-degree / 2)).toBeCloseTo(1, 0.6);
  expect(steps[2].estimate / steps[2].error).toBeLessThan(1.3);
});

test('the signs of typed data are those of the equation', async () => {
  // u = 1 + x with w = (x + 2, 0): f = (wu)′ + 3u, (wu − K∇u)·n = −(2 − 5) on the left, and K∇u·n = 5 on the right.
  const model = {
    data: { K: 5, w: ['x + 2', 0], r: 3, f: '2 x + 3 + 3 (1 + x)' },
    boundary: { default: { neumann: 0 }, left: { inflow: 3 }, right: { neumann: 5 } },
  };
  const step = await firstStep(convection(model, { probes: [[0.3, 0.6]] }));
  expect(step.probes[0]).toBeCloseTo(1.3, 12);
  expect(step.solutionNorm ** 2).toBeCloseTo(5 + (3.5 * 7) / 3, 10);
  expect((await firstStep(convection({ ...model, exact: '1 + x' }))).error).toBeLessThan(1e-12);
  expect((await firstStep(convection({ ...model, exact: '2 + x' }))).error).toBeNull();
});

test.each([
  [{ data: { r: '1 - 2 exp(-1e6 ((x - 0.3)^2 + (y - 0.4)^2))', f: 1 } }, /r \+ ½∇·w ≥ 0/],
  [{ data: { w: ['y - 0.99', 0], f: 1 }, boundary: { right: { inflow: 0 } } }, /flow leaves/],
  [{ data: { w: ['x < 0.3 ? 2 : 1', 0], f: 1 } }, /shown to be continuous/],
])('a hypothesis that fails is named: %j', async (model, reason) => {
  expect(await firstStep(convection(model))).toMatchObject({
    standing: 'conditional',
    caveats: [expect.stringMatching(reason)],
  });
});

test('the reaction bound is conditional without a reaction', async () => {
  const step = await firstStep(convection({ data: { f: 1 } }, { estimator: { id: 'hdiv-reaction' } }));
  expect(step.standing).toBe('conditional');
});

test('a velocity may slip along the border of a region, but not jump across it', async () => {
  const layered = (w) => convection({ data: { w: [1, 0], f: 1 }, regions: { upper: { w } } }, upperHalf);
  expect((await firstStep(layered([3, 0]))).standing).toBe('guaranteed');
  expect((await refusalOfRun(layered([1, 1]))).field).toBe('model.regions.upper.w');
  expect((await refusalOfRun(convection({ data: { w: ['x < 0.5 ? 2 : 1', 0] } }))).reason).toMatch(
    /must be continuous/,
  );
});

test('a jump of the velocity stays in doubt once the edges follow it', async () => {
  const model = { data: { w: ['x < 0.375 ? 2 : 1', 0], f: 1 } };
  const { steps } = await reportOf(convection(model, { adapt: { marking: 'uniform', maxSteps: 3 } }));
  expect(steps.map(({ standing }) => standing)).toEqual(['conditional', 'conditional', 'conditional']);
});

test('a problem that leaves a constant free is refused', async () => {
  const refusal = await refusalOfRun(
    convection({ data: { w: [1, 0], f: 1 }, boundary: { default: { neumann: 0 } } }),
  );
  expect(refusal.reason).toMatch(/no unique solution/);
});

test.each([1e-3, 1, 1e4])('without data it shows a layer and its velocity, at the size %d', async (size) => {
  const outer = [
    [0, 0],
    [size, 0],
    [size / 2, size],
  ];
  const scenario = parseScenario({ version: 1, domain: { outer }, model: { id: 'convection' } });
  const { step, fields } = (await run(scenario).next()).value;
  expect(step.standing).toBe('guaranteed');
  expect(step.estimate / step.solutionNorm).toBeGreaterThan(0.3);
  expect(fields.velocity.coefficients[0]).toBeCloseTo(1, 12);
  expect(fields.velocity.coefficients[1]).toBeCloseTo(0.5, 12);
});

test('a reaction that is a square is seen not to be negative', async () => {
  expect((await firstStep(convection({ data: { r: '(x - 0.3)^2', f: 1 } }))).standing).toBe('guaranteed');
});
