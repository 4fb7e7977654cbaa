import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { integral } from '../../../src/core/fem/calculus';
import { coarsen, plant, refine } from '../../../src/core/mesh/forest';
import { compileRichards } from '../../../src/core/models/richards/equation';
import { saturationFloor } from '../../../src/core/models/richards/hypotheses';
import { steepestChord } from '../../../src/core/models/richards/linearizations';
import { momentOf } from '../../../src/core/models/richards/moment';
import { RichardsProblem } from '../../../src/core/models/richards/problem';
import { Wetness } from '../../../src/core/models/richards/wetness';
import { run } from '../../../src/core/run';
import { PowerLaw, VanGenuchtenLaw } from '../../../src/core/soil/laws';
import { rectangle } from '../../../src/lessons/shapes';
import { parseScenario } from '../../../src/scenario/schema';
import { checkFlux } from '../../support/check-flux';
import { heterogeneous, nondegenerate, trench } from '../../support/richards-cases';
import { firstMesh, onSquare, refusalOfRun, reportOf } from '../../support/scenarios';

const LAWS = ['van-genuchten', 'brooks-corey', 'cubic', 'exponential'];

const inSquare = (model, rest = {}, n = 3) =>
  onSquare(
    { id: 'richards', ...model },
    { adapt: { marking: 'none' }, time: { end: 0.1, step: 0.05 }, ...rest },
    n,
  );

/** Rain on two soils round a tunnel, above a rising water table. */
const tunnel = (scheme) =>
  parseScenario({
    version: 1,
    domain: {
      outer: rectangle(0, 0, 2, 2),
      holes: [rectangle(0.5, 0.5, 1, 1)],
      regions: [{ name: 'clay', polygon: rectangle(1.5, 0, 2, 2) }],
      parts: [
        { name: 'bottom', ring: 0, edges: [0] },
        { name: 'top', ring: 0, edges: [2] },
      ],
    },
    mesh: { kind: 'grid', nx: 4, ny: 4 },
    model: {
      id: 'richards',
      data: { K: [2, 0.5, 1], f: '0.01 sin(x + t)', initial: '1.5 - y', uptake: 0.01 },
      regions: { clay: { K: 0.5, alpha: 0.5 } },
      boundary: {
        default: { neumann: 0 },
        top: { neumann: '0.05 x' },
        bottom: { dirichlet: '1.5 + 0.001 t' },
      },
    },
    scheme: { damping: 0.001, ...scheme },
    nonlinear: { stopping: 'classical', tolerance: 1e-6 },
  });

describe('the scheme', () => {
  // Picard's iteration converges only for long steps.
  const interval = { from: 0, to: 40, length: 40 };

  test.each([
    ['picard', 1],
    ['modified-picard', 1],
    ['newton', 2],
    ['jaeger-kacur', 1],
    ['l', 1],
    ['modified-l', 1],
  ])('%s, degree %i: every flux balances, on a mesh both refined and coarsened', (linearization, degree) => {
    const scenario = tunnel({ linearization, degree });
    const problem = new RichardsProblem(scenario);
    const first = plant(firstMesh(scenario));
    problem.check(first);
    const old = refine(first, [0, 20, 21], 2);
    const mesh = refine(
      coarsen(old, () => true),
      [9, 15],
      2,
    );
    const { iterates, loads, points, before, now, last } = problem.solve(
      problem.start(old).state,
      mesh,
      interval,
    );
    expect(points.common.nTriangles).toBeGreaterThan(Math.max(mesh.nTriangles, old.nTriangles));
    expect(iterates.length).toBeGreaterThan(2);
    for (const { iterate } of iterates)
      checkFlux(mesh, iterate.flux, { source: iterate.source, inflows: loads.inflows }, degree + 1, 1e-11);
    // In the limit, what flows out is what is made and is neither stored nor taken up.
    const [was, is] = [before, now].map(({ saturation }) => points.integral(saturation));
    expect(integral(mesh, last.source)).toBeCloseTo(
      integral(mesh, loads.source) - 0.01 * is - (is - was) / 40,
      6,
    );
    if (linearization === 'newton') {
      const [a, b, c] = iterates.slice(-4).map(({ iterate }) => iterate.measure);
      expect(c / b).toBeLessThan(0.2 * (b / a));
    }
  });

  test('the steepest chord is that of a search', () => {
    for (const law of [new PowerLaw(1, 2, 0.7), new VanGenuchtenLaw(1, 2, 0.6)]) {
      for (const pressure of [-3, 0.5, 0.9, 1.7]) {
        const own = law.at(pressure).saturation;
        let most = 0;
        for (let k = 0, other = 1; k < 5000; other = 1 - ++k / 1024)
          if (other !== pressure)
            most = Math.max(most, (law.at(other).saturation - own) / (other - pressure));
        expect(steepestChord(law, pressure) / most).toBeCloseTo(1, 5);
      }
    }
  });

  test.each(LAWS)('%s: within a step, the slopes in space and time are those of the saturation', (law) => {
    const equation = compileRichards(parseScenario(inSquare({ data: { g: [0, 0] }, options: { law } })));
    const h = 1e-6;
    const points = { count: 2, regions: [0, 0] };
    const along = (p, slope) =>
      new Wetness(equation, points, Float64Array.of(p, p + h * slope), [
        [slope, slope],
        [0, 0],
      ]);
    // Unsaturated, filling, draining and saturated.
    for (const [from, to] of [
      [-1, 0.5],
      [-1, 3],
      [1.8, 0],
      [2, 3],
    ]) {
      const at = (share) =>
        momentOf({ setting: { equation }, points, before: along(from, 2), length: 1 }, along(to, -1), share);
      const gain = at(1).saturation[0] - at(0).saturation[0];
      expect(at(0).saturation[0]).toBeCloseTo(equation.laws[0].at(from).saturation, 12);
      expect(at(1).drive[0][0]).toBeCloseTo(-equation.laws[0].at(to).permeability, 12);
      for (const share of [0.1, 0.3, 0.4, 0.52, 0.9]) {
        const { saturation, surplus, lag, drive } = at(share);
        expect(gain + lag[0]).toBeCloseTo((at(share + h).saturation[0] - saturation[0]) / h, 3);
        const potential = (i) =>
          surplus[i] +
          equation.potentials[0].atSuction(equation.laws[0].suctionAt(saturation[i], 1 - saturation[i]));
        expect(drive[0][0]).toBeCloseTo((potential(1) - potential(0)) / h, 3);
      }
    }
  });

  test('water at rest stays so, on its first mesh, and its table is drawn', async () => {
    const rest = '1.4 - y';
    const model = {
      data: { initial: rest, K: [2, 1, 3] },
      boundary: { default: { neumann: 0 }, left: { dirichlet: rest } },
    };
    const frames = run(parseScenario(inSquare(model, { adapt: { tolerance: 0.5 } })));
    const [{ value: first }, { value: second }] = [await frames.next(), await frames.next()];
    expect(second.step.readings.residual).toBeLessThan(1e-12);
    expect(second.step.dofs).toBeLessThanOrEqual(first.step.dofs);
    const heights = second.lines.saturated.filter((_, k) => k % 2 === 1);
    expect(heights.length).toBeGreaterThan(4);
    for (const height of heights) expect(height).toBeCloseTo(0.4, 9);
  });

  test('a diverging iteration halves the step, then stops with the time and the cause', async () => {
    const input = trench(1, 0.25, {
      scheme: { linearization: 'picard' },
      nonlinear: { maxIterations: 12 },
      time: { end: 1, shortest: 1 / 16 },
    });
    input.model.boundary.trench = { dirichlet: 'max(-1, 8 t - 5)' };
    const { stopped, message, steps } = await reportOf(input);
    expect([stopped, ...steps.map(({ time }) => time)]).toEqual(['failed', 0.25, 0.5]);
    expect(message).toMatch(/^At t = 0.5, even with the shortest step of 0.0625, the iteration /);
  });
});

describe('the bounds', () => {
  test('the coarsest run of Mitra and Vohralík’s Table 3', async () => {
    // The true errors would cost as much again.
    const input = nondegenerate(1);
    Object.assign(input.model, { exact: null, data: { ...input.model.data, initial: input.model.exact } });
    const { steps, standing } = await reportOf(input);
    const { readings } = steps.at(-1);
    expect(steps.reduce((sum, step) => sum + step.iterations, 0) / 25 / 7.72).toBeCloseTo(1, 1.3);
    expect(readings.residual / 1.859).toBeCloseTo(1, 1.3);
    expect(standing).toBe('guaranteed');
  });

  test('hold for any law, early stop and changing mesh, with mixed data and saturated soil', async () => {
    const cases = fc.record({
      law: fc.constantFrom(...LAWS),
      id: fc.constantFrom('residual', 'residual', 'l2', 'h1'),
      degree: fc.constantFrom(1, 1, 2),
      rise: fc.integer({ min: -8, max: 12 }),
      uptake: fc.constantFrom(0, 2),
      share: fc.constantFrom(0.1, 100),
      marking: fc.constantFrom('none', 'doerfler'),
    });
    await fc.assert(
      fc.asyncProperty(cases, async ({ law, id, degree, rise, uptake, share, marking }) => {
        const model = {
          exact: `0.6 + x * (1 - y) * (0.3 + ${rise} t)`,
          data: { K: [2, 0.5, 1], uptake, shape: 0.7 },
          boundary: { bottom: { neumann: 'exact' }, right: { neumann: 'exact' } },
          options: { law },
        };
        const { steps } = await reportOf(
          inSquare(
            model,
            {
              scheme: { degree },
              estimator: { id: law === 'van-genuchten' ? 'residual' : id },
              nonlinear: { share },
              adapt: { marking, maxDofs: 30, tolerance: 0.1, maxSteps: 2 },
              time: { end: 0.1, step: 0.05, shortest: 0.05 },
            },
            2,
          ),
        );
        expect(steps).toHaveLength(2);
        for (const { estimate, error } of steps) {
          expect(error).toBeGreaterThan(0);
          expect(estimate).toBeGreaterThan(error);
        }
      }),
      { seed: 7, numRuns: Number(process.env.PROPERTY_RUNS ?? 4) },
    );
  });

  test('hold in soil whose law changes across a border', async () => {
    const model = {
      exact: '0.8 - y + t * (x - 0.5)^2 * (9 - 4 y)',
      boundary: { default: { neumann: 'exact' }, left: { dirichlet: 'exact' } },
      regions: { clay: { alpha: 0.3, entry: 0.5, K: 0.1 } },
    };
    const domain = { regions: [{ name: 'clay', polygon: rectangle(0.5, 0, 1, 1) }] };
    const { steps, standing } = await reportOf(
      inSquare(model, { domain, time: { end: 0.1, step: 0.05 } }, 4),
    );
    expect(standing).toBe('guaranteed');
    for (const { estimate, error } of steps) expect(estimate).toBeGreaterThan(error);
    expect(steps.at(-1).readings['saturation-error']).toBeLessThan(0.01);
  });

  test('the floor of the saturation is that of water at rest', () => {
    const scenario = parseScenario(heterogeneous(1));
    const floor = (input) => saturationFloor(compileRichards(input), firstMesh(scenario), 1);
    expect(floor(scenario)).toBeCloseTo(6 ** (-1 / 3), 12);
    scenario.model.data.f = '0.9 - t';
    expect(floor(scenario)).toBeNull();
  });

  test.each([
    [{}, 'guaranteed', /^$/],
    [{ data: { f: -0.1 } }, 'conditional', /No lower bound/],
    [{ boundary: { default: { dirichlet: 'min(t, 0.05)' } } }, 'conditional', /change in time/],
    [{ boundary: { default: { dirichlet: '0.1 x^2' } } }, 'conditional', /between the nodes/],
    [{ data: { K: '1 + x' } }, 'conditional', /K varies/],
    [
      { exact: '0.1 t', data: { f: 0 }, boundary: { default: { dirichlet: 0 } } },
      'guaranteed',
      /another source/,
    ],
  ])('the saturation bound for %j is %s', async (model, expected, caveat) => {
    const input = inSquare(
      { data: {}, options: { law: 'brooks-corey' }, ...model },
      { estimator: { others: ['l2', 'h1'] } },
      2,
    );
    const { others, caveats } = (await reportOf(input)).steps.at(-1);
    expect([others.l2.standing, others.h1.standing]).toEqual([expected, 'conditional']);
    expect([...caveats, ...others.l2.caveats].join()).toMatch(caveat);
  });
});

const half = { domain: { regions: [{ name: 'clay', polygon: rectangle(0, 0, 1, 1 / 3) }] } };

test.each([
  ['model.data.alpha', { data: { alpha: 0 } }],
  ['model.data.shape', { data: { shape: 2 } }],
  ['model.data.entry', { data: { entry: 'x' } }],
  ['model.data.uptake', { data: { uptake: -1 } }],
  ['model.data.K', { data: { K: '1 + t' } }],
  ['model.data.initial', { data: { initial: 'log(x - 0.5)' } }],
  ['model.regions.clay.g', { regions: { clay: { g: [0, 2] } } }, half],
  ['model.boundary', { boundary: { default: { neumann: 0 } } }],
  ['model.boundary.top.dirichlet', { boundary: { top: { dirichlet: 't' } } }],
  ['estimator.id', {}, { estimator: { id: 'l2' } }],
  [
    'estimator.others[0]',
    { options: { law: 'cubic' }, regions: { clay: { alpha: 3 } } },
    { ...half, estimator: { others: ['h1'] } },
  ],
])('a bad %s is refused', async (field, model, rest) => {
  expect((await refusalOfRun(inSquare(model, rest))).field).toBe(field);
});
