import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadMoments } from '../../../src/core/data/residual';
import { assembleLoad } from '../../../src/core/fem/assemble';
import { rootOfSquares } from '../../../src/core/fem/calculus';
import { blend, valueAt } from '../../../src/core/fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../../src/core/fem/raviart-thomas';
import { SolverMemory } from '../../../src/core/linalg/solver-memory';
import { multiply } from '../../../src/core/linalg/sparse';
import { plant, refine } from '../../../src/core/mesh/forest';
import { bounds } from '../../../src/core/models/membranes/bounds';
import { residualFunction, sumOfFluxes } from '../../../src/core/models/membranes/fluxes';
import { levelOf } from '../../../src/core/models/membranes/level';
import { Setting } from '../../../src/core/models/membranes/slab';
import { energyOf, solveSlab } from '../../../src/core/models/membranes/solution';
import { initialState } from '../../../src/core/models/membranes/start';
import { stateOf, unknownsOf } from '../../../src/core/models/membranes/system';
import { measure, reconstruct } from '../../../src/core/models/membranes/terms';
import { energyErrors } from '../../../src/core/models/membranes/truth';
import { rectangle } from '../../../src/lessons/shapes';
import { parseScenario } from '../../../src/scenario/schema';
import { checkFlux } from '../../support/check-flux';
import { halfPlane, zipper } from '../../support/membrane-cases';
import { moved, randomDomain } from '../../support/random-domain';
import { firstMesh, firstStep, onSquare, refusalOfRun, reportOf, slopeOf } from '../../support/scenarios';

const runs = Number(process.env.PROPERTY_RUNS ?? 1);
const classical = { nonlinear: { stopping: 'classical' } };
const pressed = { id: 'membranes', data: { f1: -3, f2: 1 } };

/** A hole, two tensions, a curved rim and an edge that is pulled. */
const drawn = (rest) => ({
  version: 1,
  domain: {
    outer: rectangle(0, 0, 2, 1),
    holes: [rectangle(0.3, 0.3, 0.6, 0.6)],
    regions: [{ name: 'stiff', polygon: rectangle(1.2, -1, 3, 0.5) }],
    parts: [{ name: 'free', ring: 0, edges: [1] }],
  },
  mesh: { kind: 'delaunay', size: 0.4 },
  model: {
    id: 'membranes',
    data: {
      f1: '-3 + sin(3 x y)',
      f2: 1,
      g: '0.1 (y - 0.1)^4',
      mu2: 2,
      initial1: '0.1 + x / 10',
      initial2: 'x / 10',
    },
    regions: { stiff: { mu1: 7 } },
    boundary: { default: { dirichlet: 'x / 10' }, free: { neumann: 'exp(y) / 10' } },
  },
  adapt: { maxSteps: 1 },
  ...rest,
});

function solved(input) {
  const scenario = parseScenario(input);
  const first = plant(firstMesh(scenario));
  const setting = new Setting(scenario, first);
  if (!scenario.time) return solveSlab(scenario, setting.slab(first), null, new SolverMemory());
  // Each mesh is the finer one somewhere.
  const [old, mesh] = [[0, 1, 2], [first.nTriangles - 1]].map((marked) => refine(first, marked, 2));
  const interval = { from: 0, to: scenario.time.step, length: scenario.time.step };
  const { nodes } = setting.on(old, interval);
  const before = levelOf(old, nodes, initialState(setting.membranes, nodes));
  return solveSlab(scenario, setting.slab(mesh, before, interval), before, new SolverMemory());
}

/** An iterate that no solver would make: the membranes cross, the force pulls and no equation holds. */
function disturbed({ slab, level }, size, isSmooth = false) {
  const { points } = slab.system;
  const noise = (k) =>
    isSmooth ? Math.cos(2 * points[2 * k] + Math.floor(k / level.nodes.free.length) * 2) : Math.sin(k * k);
  const unknowns = unknownsOf(level.nodes, level).map((value, k) => value + size * noise(k));
  return levelOf(slab.mesh, level.nodes, stateOf(slab.system, unknowns));
}

describe.each([1, 2])('degree %i', (degree) => {
  const scheme = { degree };

  test.each([undefined, { end: 1, step: 0.01 }])(
    'the fluxes balance at any iterate, with time %j',
    (time) => {
      const solution = solved(drawn({ scheme, time }));
      const { slab } = solution;
      const level = disturbed(solution, 0.05);
      const { mesh, nodes } = level;
      const m = nodes.free.length;
      const residual = multiply(slab.system.matrix, unknownsOf(nodes, level)).map(
        (value, row) => slab.system.load[row] - value,
      );
      reconstruct(slab, level, false).forEach(({ source, discretization, algebraic }, index) => {
        const { inflows } = slab.loads[index];
        const whole = fluxAsPolynomial(mesh, sumOfFluxes(discretization, algebraic));
        checkFlux(mesh, whole, { source, inflows }, degree, 1e-12);
        const r = residualFunction(nodes, residual.subarray(index * m, index * m + m));
        const closed = new Map([...inflows.keys()].map((side) => [side, { coefficients: [0, 0, 0] }]));
        checkFlux(mesh, fluxAsPolynomial(mesh, algebraic), { source: r, inflows: closed }, degree, 1e-12);
        const moments = assembleLoad(nodes, loadMoments(mesh, { source: r, inflows: new Map() }, degree));
        nodes.free.forEach((node, l) => expect(moments[node]).toBeCloseTo(residual[index * m + l], 13));
      });
    },
  );

  test('the admissible surfaces cross nowhere, and stay where the computed ones are apart', () => {
    const solution = solved(drawn({ scheme }));
    const leastGap = ([upper, lower]) => {
      const gap = blend([1, upper], [-1, lower]);
      let least = Infinity;
      for (let triangle = 0; triangle < solution.slab.mesh.nTriangles; triangle++)
        for (let i = 0; i <= 7; i++)
          for (let j = 0; i + j <= 7; j++) least = Math.min(least, valueAt(gap, triangle, i / 7, j / 7));
      return least;
    };
    for (const level of [disturbed(solution, 0.05), ...(degree === 2 ? [solution.level] : [])]) {
      expect(leastGap(level.u)).toBeLessThan(-1e-5);
      expect(leastGap(level.admissible)).toBeGreaterThan(-1e-14);
    }
    const apart = solved(onSquare({ id: 'membranes', data: { f1: 1 } }, { scheme })).level;
    expect(apart.admissible).toBe(apart.u);
  });

  test('the algebraic part bounds the algebraic error', () => {
    const solution = solved(drawn({ scheme }));
    const { slab, level: exact } = solution;
    for (const isSmooth of [false, true]) {
      const level = { ...disturbed(solution, 0.01, isSmooth), moments: exact.moments };
      const error = energyOf(slab, {
        u: level.u.map((u, index) => blend([1, u], [-1, exact.u[index]])),
      }).size;
      const ratio = rootOfSquares(measure(slab, level, false).terms.algebraic) / error;
      expect(ratio).toBeGreaterThanOrEqual(1);
      expect(ratio).toBeLessThan(1.5);
    }
  });

  test('all four solvers reach one complementary solution', () => {
    const [first, ...others] = ['min', 'fischer-burmeister'].flatMap((complementarity) =>
      ['direct', 'gmres'].map(
        (linear) => solved(drawn({ scheme: { degree, complementarity, linear }, ...classical })).level,
      ),
    );
    const { heights, moments, nodes } = first;
    expect(Math.max(...moments)).toBeGreaterThan(0.01);
    for (const node of nodes.free)
      expect(Math.min(heights[0][node] - heights[1][node], moments[node])).toBeCloseTo(0, 13);
    const wanted = unknownsOf(nodes, first);
    for (const other of others)
      expect(rootOfSquares(unknownsOf(nodes, other).map((value, k) => value - wanted[k]))).toBeLessThan(1e-8);
  });

  test('on random domains, the bounds hold for the solution and for disturbed ones', () => {
    const kinds = fc.array(fc.constantFrom('dirichlet', 'neumann'), { minLength: 4, maxLength: 4 });
    const tension = fc.constantFrom(0.01, 1, 30);
    const property = fc.property(randomDomain, kinds, tension, tension, (drawing, kind, mu1, mu2) => {
      const domain = { ...drawing, parts: [...drawing.parts, { name: 'held', ring: 0, edges: [0] }] };
      const names = ['default', ...drawing.parts.map(({ name }) => name)];
      const boundary = {
        ...Object.fromEntries(names.map((name, i) => [name, { [kind[i % 4]]: 'exact' }])),
        held: { dirichlet: 'exact' },
      };
      const model = { ...halfPlane, data: { mu1, mu2 }, boundary };
      const solution = solved({
        version: 1,
        domain,
        mesh: { kind: 'delaunay', size: 0.7 },
        model,
        scheme,
        ...classical,
      });
      const levels = [0, 0.01, 10].flatMap((size) => [
        disturbed(solution, size),
        disturbed(solution, size, true),
      ]);
      for (const level of levels) {
        const { terms } = measure(solution.slab, level, false);
        const none = terms.flux.map(() => 0);
        const [own, parts] = ['any-iterate', 'parts'].map((id) =>
          rootOfSquares(bounds[id](terms, none, none)),
        );
        expect(own).toBeGreaterThanOrEqual(rootOfSquares(energyErrors(solution.slab, level)));
        expect(parts * (1 + 1e-12)).toBeGreaterThanOrEqual(own);
      }
    });
    fc.assert(property, { seed: 2020 + degree, numRuns: runs, endOnFailure: true });
  });

  test('in time, on a mesh that changes, the bound holds at every iterate', async () => {
    const { steps, standing, stopped } = await reportOf(
      onSquare(
        zipper(0.5),
        {
          scheme: { degree, linear: 'gmres', batch: 3 },
          time: { end: 0.06, step: 0.02, shortest: 0.02, coarsening: 0.9 },
          adapt: { tolerance: 0.2, maxDofs: 100 * degree, maxSteps: 2 },
        },
        2,
      ),
    );
    expect([standing, stopped]).toEqual(['guaranteed', 'end']);
    expect(new Set(steps.map(({ dofs }) => dofs)).size).toBeGreaterThan(1);
    for (const { estimate, error } of steps.flatMap(({ iterates }) => iterates)) {
      expect(error).toBeGreaterThan(0);
      expect(estimate).toBeGreaterThanOrEqual(error);
    }
  });

  test('with equal tensions, the sum of the heights solves the heat equation', async () => {
    const rest = { scheme, time: { end: 0.1, step: 0.05 }, adapt: { marking: 'none' }, probes: [[0.4, 0.6]] };
    // Closed from the start, the membranes move as one.
    const both = await reportOf(
      onSquare(
        { id: 'membranes', data: { f1: -3, f2: '1 + x', g: 0, initial1: 0 } },
        { ...rest, ...classical },
      ),
    );
    const heat = await reportOf(onSquare({ id: 'heat', data: { f: '(x - 2) / 2' } }, rest));
    if (degree === 1) expect(both.steps[1].readings.contact).toBeCloseTo(1, 12);
    expect(both.steps[1].probes[0]).toBeCloseTo(heat.steps[1].probes[0], 12);
  });
});

test('without contact, solution and bound are those of diffusion', async () => {
  const own = await firstStep(onSquare({ id: 'membranes', data: { f1: 'exp(x y)', mu1: 3 } }));
  const alone = await firstStep(onSquare({ data: { f: 'exp(x y)', K: 3 } }));
  expect(own.energy).toBeCloseTo(alone.energy, 13);
  expect(own.estimate).toBeCloseTo(alone.estimate, 12);
});

test('under refinement the error falls at the best rate, and the bound closes in', async () => {
  const { steps, standing } = await reportOf(onSquare(halfPlane, { adapt: { maxDofs: 1200 } }));
  expect(standing).toBe('guaranteed');
  expect(slopeOf(steps.slice(-4))).toBeLessThan(-0.45);
  const effectivities = steps.map(({ estimate, error }) => estimate / error);
  expect(effectivities.at(-1) - 1).toBeGreaterThan(0);
  expect(effectivities.at(-1) - 1).toBeLessThan((effectivities[0] - 1) / 2);
});

test('the bound at convergence is guaranteed only for a feasible iterate', async () => {
  const rest = { estimator: { id: 'converged', others: ['any-iterate'] }, ...classical };
  const { iterates } = await firstStep(onSquare(pressed, rest, 8));
  expect([iterates[0].standing, iterates[0].others['any-iterate'].standing]).toEqual([
    'conditional',
    'guaranteed',
  ]);
  const last = iterates.at(-1);
  expect(last.standing).toBe('guaranteed');
  expect(last.estimate).toBeCloseTo(last.others['any-iterate'].estimate, 12);

  const time = { end: 0.04, step: 0.02 };
  const { steps } = await reportOf(onSquare(zipper(0.5), { ...rest, time, adapt: { marking: 'none' } }));
  for (const { estimate, error, standing } of steps)
    expect([standing, estimate >= error]).toEqual(['guaranteed', true]);
});

test('adaptive stopping saves iterations and keeps the estimate', async () => {
  const scheme = { linear: 'gmres', complementarity: 'fischer-burmeister' };
  const [early, late] = await Promise.all(
    [{}, classical].map((rule) => firstStep(onSquare(pressed, { scheme, ...rule }, 6))),
  );
  expect(early.iterations).toBeLessThan(late.iterations / 2);
  expect(early.estimate).toBeLessThan(1.2 * late.estimate);
});

test('against a nearly rigid lower membrane, the bound of degree 2 stays small', async () => {
  const { estimate, solutionNorm } = await firstStep(
    onSquare({ ...pressed, data: { f1: -3, mu2: 1e8 } }, { scheme: { degree: 2 } }),
  );
  expect(estimate).toBeLessThan(solutionNorm);
});

test('the estimate does not depend on where the drawing lies, or on its unit of length', async () => {
  const on = (scale, shift) =>
    firstStep({
      ...onSquare({ id: 'membranes', data: { f1: -3 / scale ** 2, f2: 1 / scale ** 2 } }),
      domain: moved({ outer: rectangle(0, 0, 1, 1), holes: [], regions: [], parts: [] }, scale, shift),
    });
  const { estimate } = await on(1);
  expect((await on(1e-6)).estimate).toBeCloseTo(estimate, 10);
  expect((await on(1e3, [5e6, 5e6])).estimate).toBeCloseTo(estimate, 10);
});

test.each([
  ['nothing moves', onSquare({ id: 'membranes', data: { f1: 0 } }, { scheme: { linear: 'gmres' } })],
  ['no node is free', onSquare(pressed, {}, 1)],
])('the iteration ends at once where %s', async (_, input) => {
  expect((await firstStep(input)).readings.newton).toBe(0);
});

test('an iteration that runs out says so', async () => {
  const outcome = await reportOf(
    onSquare(pressed, { nonlinear: { stopping: 'classical', maxIterations: 1 } }, 8),
  );
  expect([outcome.stopped, outcome.message]).toEqual(['failed', expect.stringContaining('did not converge')]);
});

const inTime = { time: { end: 0.1, step: 0.05 }, adapt: { marking: 'none' } };

test.each([
  ['model.data.g', 'would cross on the rim', { data: { g: 'x - 0.3' } }, {}],
  ['model.data.g', 'would cross on the rim', { data: { g: '0.05 - t' } }, inTime],
  ['model.data.initial1', 'must not cross at the start', { data: { initial2: 1 } }, inTime],
  ['model.boundary', 'nothing holds', { boundary: { default: { neumann: 0 } } }, {}],
  ['model.data.mu2', 'positive number', { data: { mu2: '1 + x' } }, {}],
  ['model.data.mu1', 'positive number', { data: { mu1: 0 } }, {}],
  ['model.data.f2', 'NaN', { data: { f2: 'sqrt(x - 2)' } }, {}],
  ['model.options.exactGap', '', { exact: 'x', options: { exactGap: 'x +' } }, {}],
])('%s is refused: %s', async (field, reason, model, rest) => {
  const refusal = await refusalOfRun(onSquare({ id: 'membranes', ...model }, rest));
  expect([refusal.field, refusal.reason]).toEqual([field, expect.stringContaining(reason)]);
});

test('a moving rim makes the bound conditional, and a false solution shows no error', async () => {
  const moving = await reportOf(
    onSquare({ ...pressed, boundary: { default: { dirichlet: 't^2' } } }, inTime),
  );
  expect([moving.standing, moving.caveats]).toEqual(['conditional', [expect.stringContaining('rim moves')]]);
  const wrong = await firstStep(onSquare({ ...halfPlane, options: { exactGap: '1', exactForce: '1' } }));
  expect([wrong.error, wrong.caveats]).toEqual([null, [expect.stringContaining('across a gap')]]);
});
