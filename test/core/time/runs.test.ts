import { describe, expect, test } from 'vitest';
import { heat } from '../../../src/core/models/heat/declaration';
import { alongSegment } from '../../../src/core/models/heat/residual';
import { run } from '../../../src/core/run';
import { withModel } from '../../../src/scenario/edit';
import { parseScenario } from '../../../src/scenario/schema';
import { decay, decayControls, gaussian, gaussianControls } from '../../support/heat-cases';
import { onSquare, refusalOfRun, reportOf } from '../../support/scenarios';

const lastOf = async (input) => (await reportOf(input)).steps.at(-1);
const expectWithin = (share, values, controls) =>
  values.forEach((value, k) => expect(Math.abs(value / controls[k] - 1), `column ${k}`).toBeLessThan(share));
const heated = (data, rest, boundary) =>
  onSquare({ id: 'heat', data, boundary }, { adapt: { marking: 'none' }, ...rest });

describe('control values', () => {
  test.each(['mixed', 'fv-vertex'])('of the heat equation by %s', async (id) => {
    const [n, ...controls] = decayControls[id][0];
    const { error } = await lastOf(decay({ id }, n));
    const whole = await lastOf(decay({ id }, n, { id: 'space-time', others: ['parabolic'] }));
    const { space, time, initial } = whole.components;
    expectWithin(
      0.005,
      [error, whole.error - error, space, time, initial, whole.others.parabolic.estimate],
      controls,
    );
    expect(whole.estimate).toBeCloseTo(space + time + initial, 12);
  });

  test.each(gaussianControls.filter(([, n]) => n === 13))(
    'of the moving Gaussian with ν = %f',
    async (nu, n, ...controls) => {
      const { error, estimate, components, readings, time } = await lastOf(gaussian(nu, n));
      expect(time).toBe(0.6);
      const { residual, flux, potential } = readings;
      expectWithin(
        0.01,
        [error, estimate - components.dirichlet, residual, flux, potential, components.initial],
        controls,
      );
    },
  );
});

test('the mean along a segment agrees with a fine sum', () => {
  for (const [a, b] of [
    [
      [3, 1],
      [-1, 2],
    ],
    [
      [2, 0],
      [-1, 0],
    ],
    [
      [1, 1],
      [1.2, 1],
    ],
  ]) {
    const norms = Array.from({ length: 4000 }, (_, k) =>
      Math.hypot(...a.map((x, d) => x + ((k + 0.5) / 4000) * (b[d] - x))),
    );
    const sum = Math.sqrt(norms.reduce((total, norm) => total + (0.7 + norm) ** 2 / 4000, 0));
    expect(
      alongSegment(0.7, Math.hypot(...a), Math.hypot(...b), Math.hypot(a[0] - b[0], a[1] - b[1])),
    ).toBeCloseTo(sum, 6);
  }
});

test('discrete duality volumes are exact for a piecewise linear solution across a jump of a tensor', async () => {
  const regions = [
    {
      name: 'right',
      polygon: [
        [0.4, -1],
        [2, -1],
        [2, 2],
        [0.4, 2],
      ],
    },
  ];
  const model = {
    id: 'transport',
    data: { K: [2, 1, 3] },
    regions: { right: { K: [8, 3, 2] } },
    exact: 'y + (x - 0.4) (x < 0.4 ? 3 : 0.5)',
    boundary: { top: { neumann: 'exact' } },
  };
  const rest = {
    domain: { regions },
    mesh: { kind: 'delaunay', size: 0.4 },
    time: { end: 0.1, step: 0.05 },
    adapt: { marking: 'none' },
  };
  expect((await lastOf(onSquare(model, rest))).estimate).toBeLessThan(1e-10);
});

describe('the loop', () => {
  const cooling = (adapt, time) => ({
    ...decay({ id: 'lagrange' }, 2),
    adapt,
    time: { end: 0.4, step: 0.05, ...time },
  });

  test('rejects, refines, lengthens and coarsens, and meets its tolerance', async () => {
    const frames = [];
    for await (const frame of run(parseScenario(cooling({ tolerance: 0.4 })))) frames.push(frame);
    const steps = frames.map(({ step }) => step);
    const [first, last] = [steps[0], steps.at(-1)];
    expect(new Set(first.attempts.map(({ verdict }) => verdict))).toEqual(
      new Set(['refined', 'shortened', 'accepted']),
    );
    expect(frames[0].attempts).toHaveLength(first.attempts.length - 1);
    expect(steps.reduce((sum, { length }) => sum + length, 0)).toBeCloseTo(0.4, 12);
    expect(Math.max(...steps.map(({ length }) => length))).toBeGreaterThan(4 * first.length);
    expect(last.dofs).toBeLessThan(first.dofs / 2);
    expect(last.error).toBeLessThan(last.estimate);
    expect(last.estimate).toBeLessThan(0.4 * last.solutionNorm);
  });

  test('ends at its caps if the tolerance is out of reach, and says so', async () => {
    const { stopped, message, steps } = await reportOf(
      cooling({ tolerance: 1e-9, maxDofs: 100, maxSteps: 4 }, { shortest: 0.02 }),
    );
    expect({ stopped, time: steps.at(-1).time }).toEqual({ stopped: 'end', time: 0.4 });
    expect(message).toMatch(/tolerance .* is missed/);
    for (const { dofs, attempts } of steps) {
      expect(dofs).toBeLessThanOrEqual(100);
      expect(attempts.filter(({ length }) => length > 0).length).toBeLessThanOrEqual(4);
    }
  });

  test('ends steps where a source switches, so that a short pulse is not missed', async () => {
    const pulse = { f: 't > 0.301 and t < 0.302 ? 1000 : 0' };
    const { steps, standing } = await reportOf(
      heated(pulse, { time: { end: 1, step: 0.25 } }, { default: { neumann: 0 } }),
    );
    expect(steps.map(({ time }) => Number(time.toFixed(9)))).toEqual([0.25, 0.301, 0.302, 0.552, 0.802, 1]);
    expect(steps.at(-1).readings.content).toBeCloseTo(1, 7);
    expect(standing).toBe('guaranteed');
  });
});

test.each([
  [{}, { default: { dirichlet: 't < 0.3 ? 0 : x' } }, /jump in time/],
  [{}, { default: { dirichlet: 't <= 0.3 ? 0 : x' } }, /jump in time/],
  [{ initial: 300 }, { default: { dirichlet: 't < 0.5 ? 300 : 300.2' } }, /jump in time/],
  [{}, { default: { dirichlet: 'sqrt(t)' } }, /too fast/],
  [{ f: 'hypot(x + 50 - 1000 t, y - 0.5) < 0.2 ? 1000 : 0' }, undefined, /too fast/],
  [{ f: '1 / (1 + ((t - 0.515) / 0.0005)^2)' }, undefined, /too fast/],
  [{ f: 'sin(5000 t)' }, undefined, /too fast/],
  [{ initial: '1 / r' }, undefined, /initial value seems too singular/],
])('the standing drops for %j, %j', async (data, boundary, reason) => {
  const { standing, caveats } = await lastOf(heated(data, { time: { end: 1, step: 0.25 } }, boundary));
  expect(standing).toBe('conditional');
  expect(caveats.join()).toMatch(reason);
});

test.each([
  ['a swing that three Gauss points would miss', { f: 'sin(162.2 t - 4.055)' }, 0.05, 0.002],
  ['a pulse in a small place', { f: 'x < 0.25 and y > 0.75 and abs(t - 0.515) < 0.005 ? 100 : 0' }, 1, 0.01],
])('the bound sees %s', async (_, data, end, least) => {
  const { estimate, standing, solutionNorm } = await lastOf(heated(data, { time: { end, step: end } }));
  const finer = await lastOf(heated(data, { time: { end, step: end / 30 } }));
  expect(finer.solutionNorm).toBeGreaterThan(least);
  expect(standing).toBe('guaranteed');
  expect(estimate).toBeGreaterThanOrEqual(Math.abs(finer.solutionNorm - solutionNorm));
});

test('a warm spot that circles a drawn domain keeps its guarantee', async () => {
  const scenario = withModel(parseScenario(onSquare({})), 'heat');
  const { standing } = await reportOf({
    ...scenario,
    adapt: { marking: 'none' },
    time: { end: 0.2, step: 0.02 },
  });
  expect(standing).toBe('guaranteed');
});

test.each(['heat', 'transport', 'richards'])(
  '%s shows no error beside an exact solution that jumps in time',
  async (id) => {
    const model = { id, exact: 'x (1 - x) y (1 - y) (t < 0.37 ? 0 : -1)' };
    const { error, caveats } = await lastOf(
      onSquare(model, { time: { end: 1, step: 1 }, adapt: { marking: 'none' } }, 2),
    );
    expect(error).toBeNull();
    expect(caveats.join()).toMatch(/jumps at t = 0.37/);
  },
);

test('a ramp of the boundary values is no jump', async () =>
  expect(
    (
      await lastOf(
        heated(
          { initial: 1 },
          { time: { end: 1, step: 0.25 } },
          { default: { dirichlet: 'max(0, 1 - 3 t)' } },
        ),
      )
    ).caveats,
  ).toEqual([]));

test.each([...heat.schemes.map(({ id }) => ['heat', id]), ['transport', 'fv-cell']])(
  '%s by %s keeps a constant, and does not refine for round-off',
  async (id, scheme) => {
    const model = { id, data: { initial: 3 }, boundary: { default: { neumann: 0 } } };
    const { steps, message } = await reportOf(
      onSquare(model, { scheme: { id: scheme }, adapt: { tolerance: 0.3 }, time: { end: 1, step: 0.25 } }, 2),
    );
    expect(message).toBeUndefined();
    expect(steps.map(({ elements }) => elements)).toEqual([8, 8, 8]);
    expect(steps.at(-1).readings.content).toBeCloseTo(3, 12);
  },
);

test.each([
  [
    'model.boundary.left.dirichlet',
    heated({}, {}, { left: { dirichlet: 'max(0, t - 0.25) max(0, 0.5 - t)' } }),
  ],
  ['model.data.K', heated({ K: '1 + t' })],
  ['adapt.marking', heated({}, { adapt: { marking: 'manual' } })],
  ['adapt.refinement', heated({}, { adapt: { refinement: 'delaunay' } })],
  ['time.step', heated({}, { time: { end: 1, step: 1e-9 } })],
  ['time', onSquare({}, { time: { end: 1 } })],
])('%s is refused', async (field, input) => expect((await refusalOfRun(input)).field).toBe(field));
