import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withInterval, withSquare } from '../../../src/scenario/edit';
import { packScenario, unpackScenario } from '../../../src/scenario/link';
import { parseScenario } from '../../../src/scenario/schema';
import { CHI, estimateOf, ETA, onInterval, ripples, XI } from '../../support/recovery-controls';
import { firstStep, refusalOfRun, reportOf, slopeOf } from '../../support/scenarios';

test('recovery alone reports exactly zero for a source that the cells cannot see', async () => {
  const step = await firstStep(
    onInterval(ripples, 2, { estimator: { id: ETA, others: [CHI, XI, 'patch'] } }),
  );
  expect(step).toMatchObject({ elements: 2, dofs: 3, energy: 0 });
  expect([estimateOf(step, CHI), estimateOf(step, XI)]).toEqual([0, 0]);
  expect(step.error).toBeCloseTo(1 / (32 * Math.SQRT2 * Math.PI), 13);
  expect(step.estimate).toBeCloseTo(Math.SQRT1_2, 12);
  expect(estimateOf(step, 'patch')).toBeGreaterThan(step.error);
  expect((await reportOf(onInterval(ripples, 2, { estimator: { id: CHI }, adapt: {} }))).stopped).toBe(
    'tolerance',
  );
});

test('for −u″ = 1, nodal values and the equilibrated bound are exact', async () => {
  const step = await firstStep(
    onInterval({ data: { f: 1 } }, 4, { probes: [[0.25, 0]], estimator: { others: ['residual'] } }),
  );
  expect(step.probes[0]).toBeCloseTo(3 / 32, 14);
  expect(step.estimate).toBeCloseTo(1 / (4 * Math.sqrt(12)), 14);
  // h² ‖f‖², and three jumps of size h.
  expect(estimateOf(step, 'residual') ** 2).toBeCloseTo(1 / 16 + 3 / 64, 14);
});

test.each([1, 2, 3, 4, 5, 6])('degree %i converges at its rate', async (degree) => {
  const rest = {
    scheme: { degree },
    estimator: { others: [XI] },
    adapt: { marking: 'uniform', maxSteps: 3 },
  };
  const { steps } = await reportOf(onInterval({ exact: 'sin(9 x)' }, 10, rest));
  expect(slopeOf(steps) / -degree).toBeCloseTo(1, 0.8);
  expect(estimateOf(steps[2], XI) / steps[2].error).toBeCloseTo(1, 1);
});

test('the guaranteed estimates cover the error of random problems', async () => {
  const property = fc.asyncProperty(
    fc.integer({ min: -1, max: 6 }),
    fc.constantFrom(0, 1, '2 + x'),
    fc.constantFrom(0.01, 1, 'exp(3 x)'),
    fc.constantFrom('sin(20 x) + x', 'exp(-300 x) + x^8', 'atan(50 (x - 0.3))'),
    fc.constantFrom('dirichlet', 'inflow'),
    fc.constantFrom('dirichlet', 'neumann'),
    fc.integer({ min: 1, max: 6 }),
    async (power, w, r, exact, left, right, degree) => {
      const boundary = { left: { [left]: 'exact' }, right: { [right]: 'exact' } };
      const model = { id: 'convection', data: { K: 10 ** -power, w: [w, 0], r }, exact, boundary };
      const others = ['hdiv-reaction', ...(left === right ? ['hdiv-friedrichs'] : [])];
      const { steps } = await reportOf(
        onInterval(model, 3, { scheme: { degree }, estimator: { others }, adapt: { maxSteps: 4 } }),
      );
      for (const step of steps) {
        expect(step.error).toBeGreaterThan(0);
        for (const { standing, estimate } of [step, ...Object.values(step.others)]) {
          expect(standing).toBe('guaranteed');
          expect(estimate).toBeGreaterThanOrEqual(step.error);
        }
      }
    },
  );
  await fc.assert(property, {
    seed: 2011,
    numRuns: Number(process.env.PROPERTY_RUNS ?? 40),
    endOnFailure: true,
  });
});

test('with no fixed value, the data must balance and the mean is zero', async () => {
  const free = (f) =>
    onInterval({ data: { f }, boundary: { left: { neumann: 0 }, right: { neumann: 2 } } }, 2, {
      scheme: { degree: 2 },
      probes: [[1, 0]],
    });
  expect((await firstStep(free(-2))).probes[0]).toBeCloseTo(2 / 3, 13);
  expect((await refusalOfRun(free(1))).reason).toMatch(/add up to 0/);
});

test.each([
  [{ domain: { interval: [1, 1] } }, 'domain.interval'],
  [
    {
      domain: {
        interval: [0, 1],
        holes: [
          [
            [0, 0],
            [1, 0],
            [1, 1],
          ],
        ],
      },
    },
    'domain.holes',
  ],
  [{ model: { id: 'diffusion', data: { f: 'x y' } } }, 'model.data.f'],
  [{ model: { id: 'diffusion', data: { K: [1, 0, 1] } } }, 'model.data.K'],
  [{ model: { id: 'diffusion', data: { K: 'x - 0.5' } } }, 'model.data.K'],
  [{ model: { id: 'convection', data: { w: [1, 1] } } }, 'model.data.w[1]'],
  [{ model: { id: 'convection', data: { w: ['x < 0.5 ? 1 : 2', 0] } } }, 'model.data.w'],
  [{ scheme: { id: 'dg' } }, 'scheme.id'],
  [{ estimator: { id: 'hdiv-multigrid' } }, 'estimator.id'],
  [{ estimator: { lowerBound: true } }, 'estimator.lowerBound'],
])('what makes no sense on an interval is refused: %j', async (change, field) => {
  expect((await refusalOfRun(onInterval({}, 2, change))).field).toBe(field);
});

test('an interval survives a link, and gives way to what is drawn on its strip', async () => {
  const scenario = parseScenario(onInterval({ data: { f: 1 } }, 4));
  expect(unpackScenario(packScenario(scenario))).toEqual(scenario);
  expect(withInterval(scenario, [2, 6]).domain.outer[0]).toEqual([2, -0.25]);
  expect(withSquare(scenario, [0, 1]).domain.interval).toBeUndefined();
  const drawn = { ...scenario, domain: { ...scenario.domain, outer: scenario.domain.outer.with(2, [1, 1]) } };
  expect(parseScenario(drawn).domain.interval).toBeUndefined();
});
