// The smallest case of each kind of fault that was found by trying to break the guarantee.
import { expect, test } from 'vitest';
import { connect } from '../../src/core/mesh/mesh';
import { faultInTime } from '../../src/core/models/diffusion/check-exact';
import { compileEquation } from '../../src/core/models/diffusion/equation';
import { parseScenario } from '../../src/scenario/schema';
import { pointsOf, witnessOf } from '../soak/dual-norm';
import { judge } from '../soak/judge';
import { scenarioOf } from '../soak/scenario-of';
import { firstMesh, firstStep, onSquare, reportOf } from '../support/scenarios';

test.each([
  ['x (t < 0.37 ? 0 : 1)', 'it jumps at t = 0.37'],
  ['1 + 0.001 (t > 0.9) + abs(t - 0.2)', 'it jumps at t = 0.9'],
  ['x (t > 0)', 'it jumps at t = 0'],
  ['t > 0.3 + 1e-9 x ? x : 0', 'it jumps at t = 0.3'],
  ['x floor(2.5 t)', 'it jumps at t = 0.4'],
  ['x t^0.05', null],
  ['x abs(t - 0.37)', null],
  ['x sqrt(max(t - 0.37, 0))', null],
  ['tanh(1e5 (t - 0.37))', null],
])('of the exact solution %s, the check in time says: %s', (exact, fault) => {
  const scenario = parseScenario(onSquare({ id: 'heat', exact }, {}, 1));
  const [formula] = compileEquation(scenario).exact.state;
  expect(faultInTime(formula, connect(firstMesh(scenario)), 1)).toBe(fault);
});

test.each(['heat', 'transport', 'richards', 'membranes'])(
  '%s shows no error against an exact solution that jumps in time',
  async (id) => {
    const model = { id, exact: 'x (1 - x) y (1 - y) (t > 0.5)' };
    const fixed = { time: { end: 1, step: 0.5 }, adapt: { marking: 'none' } };
    const { steps, caveats } = await reportOf(onSquare(model, fixed, 1));
    expect(steps.at(-1).error).toBeNull();
    expect(caveats.join()).toContain('it jumps at t = 0.5');
  },
);

test.each([
  ['richards', 'lagrange'],
  ['heat', 'fv-face'],
])('%s by %s: a K that hardly varies gives the estimate of a constant one', async (id, scheme) => {
  const rest = { scheme: { id: scheme }, time: { end: 0.1, step: 0.1 }, adapt: { marking: 'none' } };
  const stepWith = (K) => firstStep(onSquare({ id, data: { K, f: 0.1 } }, rest, 2));
  const [constant, varying] = [await stepWith(1), await stepWith('1 + 1e-6 x')];
  expect(varying.estimate / constant.estimate).toBeCloseTo(1, 4);
  expect([constant.standing, varying.standing]).toEqual(['guaranteed', 'conditional']);
});

test('a seed always gives the same scenario, and the next round another', () => {
  expect(scenarioOf(15)).toEqual(scenarioOf(15));
  expect(scenarioOf(34)).not.toEqual(scenarioOf(15));
});

test('the sweep tells a bound from a refusal and from a lowered standing', async () => {
  const outcomeOf = async (model) =>
    (await judge(onSquare(model, { estimator: { id: 'patch' } }, 1))).outcome;
  expect(await outcomeOf({ exact: 'x^2 y' })).toBe('bounded');
  expect(await outcomeOf({ data: { f: 1 } })).toBe('unchecked');
  expect(await outcomeOf({ data: { f: 'r^(-1.2)' } })).toBe('lowered');
  expect(await outcomeOf({ data: { K: -1 } })).toBe('refused');
});

test("the sweep's test function comes near a known dual norm, from below", () => {
  const points = pointsOf(firstMesh(parseScenario(onSquare({}, {}, 2))), false);
  // −Δu for u = sin πx sin πy, whose norm in H⁻¹ is ‖∇u‖ = π/√2.
  const source = ({ x, y }) => 2 * Math.PI ** 2 * Math.sin(Math.PI * x) * Math.sin(Math.PI * y);
  const density = ({ slope }) => slope[0] ** 2 + slope[1] ** 2;
  const residuals = points.map((point) => ({ source: source(point), flux: [0, 0] }));
  const { phi, residual } = witnessOf(points, residuals, density);
  const norm = Math.sqrt(points.reduce((sum, { weight }, k) => sum + weight * density(phi[k]), 0));
  const share = residual / norm / (Math.PI / Math.SQRT2);
  expect(share).toBeGreaterThan(0.5);
  expect(share).toBeLessThanOrEqual(1);
});
