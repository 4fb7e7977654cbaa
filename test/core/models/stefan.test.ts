import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rootOfSquares } from '../../../src/core/fem/calculus';
import { piecewiseConstant, valueAt } from '../../../src/core/fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../../src/core/fem/raviart-thomas';
import { asPolynomial } from '../../../src/core/fem/space';
import { transfer } from '../../../src/core/fem/transfer';
import { AffineMap } from '../../../src/core/mesh/affine-map';
import { overlay } from '../../../src/core/mesh/forest';
import { locate } from '../../../src/core/mesh/locate';
import { clippedTerms } from '../../../src/core/models/stefan/clipped';
import { afterStep, energyBound, EnergyNorm, NO_STEPS } from '../../../src/core/models/stefan/energy';
import { compileStefan } from '../../../src/core/models/stefan/equation';
import { Law } from '../../../src/core/models/stefan/law';
import { gaussInTime } from '../../../src/core/time/time-rule';
import { rectangle } from '../../../src/lessons/shapes';
import { parseScenario } from '../../../src/scenario/schema';
import { checkFlux } from '../../support/check-flux';
import { oscillatingCircle } from '../../support/oscillating-circle';
import { randomDomain } from '../../support/random-domain';
import { onSquare, refusalOfRun, reportOf } from '../../support/scenarios';
import { watchStefan } from '../../support/watch-stefan';

const square = (model, rest = {}, n = 4) =>
  onSquare(
    { id: 'stefan', ...model },
    { adapt: { marking: 'none' }, time: { end: 0.1, step: 0.05 }, ...rest },
    n,
  );
const melting = (options = {}, rest = {}) =>
  square({ data: { initial: -0.3 }, boundary: { default: { dirichlet: 1 } }, options }, rest, 6);
const total = (steps) => steps.reduce((sum, step) => sum + step.iterations, 0);

test.each([0, 0.01, 0.25, 0.5])(
  'β_ε with ε = %f has its slope and its inverse, and is β far out',
  (epsilon) => {
    const law = new Law(2, epsilon);
    for (let u = -2.003; u < 4; u += 0.01) {
      expect((law.temperature(u + 1e-7) - law.temperature(u - 1e-7)) / 2e-7).toBeCloseTo(law.slope(u), 6);
      expect(law.slope(u)).toBeGreaterThanOrEqual(epsilon);
      if (law.slope(u) > 0) expect(law.enthalpy(law.temperature(u))).toBeCloseTo(u, 11);
    }
    expect([law.temperature(-2), law.temperature(1), law.temperature(4)]).toEqual([-2, 0, 2]);
  },
);

test('the source that is derived from an enthalpy is that of the benchmark', () => {
  const given = oscillatingCircle(1, 1);
  const [typed, derived] = [given, { ...given, model: { ...given.model, data: {} } }].map(
    (scenario) => compileStefan(parseScenario(scenario)).source[0],
  );
  typed.time = derived.time = 0.7;
  for (const x of [0.3, 0.9, 2]) expect(derived.at(x, 1)[0]).toBeCloseTo(typed.at(x, 1)[0], 11);
});

describe('on a drawing with a hole, a region and mixed data, while the mesh refines and coarsens', () => {
  const solves = [];
  const steps = watchStefan(
    {
      version: 1,
      domain: {
        outer: rectangle(0, 0, 2, 1),
        holes: [rectangle(1.2, 0.3, 1.6, 0.7)],
        regions: [{ name: 'pool', polygon: rectangle(0.3, 0.3, 0.7, 0.7) }],
        parts: [{ name: 'pipe', ring: 1, edges: [0, 1, 2, 3] }],
      },
      mesh: { kind: 'delaunay', size: 0.6 },
      model: {
        id: 'stefan',
        data: { initial: -0.3, f: '3' },
        regions: { pool: { initial: 1.5 } },
        boundary: { default: { neumann: 'x y + t' }, pipe: { dirichlet: 1 } },
      },
      adapt: { tolerance: 0.5, maxDofs: 120, maxSteps: 2 },
      time: { end: 0.06, step: 0.02, shortest: 0.01, levels: 4, coarsening: 1 },
    },
    (iterates) => solves.push(iterates),
  );
  const isCoarsened = ({ slab }) => overlay(slab.volumes.mesh, slab.before.mesh) !== slab.volumes.mesh;
  const coarsened = solves.flat().filter(isCoarsened);

  test('the flux is continuous and balances every child at every iterate', () => {
    expect(coarsened).not.toEqual([]);
    expect(steps.slice(1).some(({ attempts }) => attempts[0].verdict === 'refined')).toBe(true);
    for (const { slab, values, estimates } of solves.flat()) {
      const { volumes, pieces, before, interval, supply } = slab;
      const { mesh, submesh, areas } = volumes;
      const u = asPolynomial(volumes.space, values);
      const means = new Float64Array(submesh.nTriangles);
      pieces.children.forEach((child, piece) => {
        const triangle = Math.floor(child / 6);
        for (let at = 3 * piece; at < 3 * piece + 3; at++) {
          const change =
            valueAt(u, triangle, pieces.corners[2 * at], pieces.corners[2 * at + 1]) - pieces.old[at];
          means[child] += ((2 * pieces.areas[piece]) / areas[triangle]) * (3 - change / interval.length);
        }
      });
      const source = piecewiseConstant(means);
      checkFlux(submesh, fluxAsPolynomial(submesh, estimates.balance.flux), { ...supply, source }, 0, 1e-11);
      // The pieces hold what the shared transfer finds.
      const old = transfer(before.field, before.mesh, mesh).coefficients;
      const defects = areas.map(
        (_, k) =>
          means.subarray(6 * k, 6 * k + 6).reduce((a, b) => a + b) / 6 -
          (3 - (u.coefficients[3 * k] - old[3 * k]) / interval.length),
      );
      expect(rootOfSquares(defects)).toBeLessThan(1e-9);
    }
  });

  test('the components bound both estimates on every triangle', () => {
    for (const iterate of solves.flat()) {
      const { terms, interpolated } = iterate.estimates;
      const { exact, quadrature } = clippedTerms(iterate);
      const four = interpolated.map((_, k) =>
        Object.values(terms).reduce((sum, term) => sum + term[k], 1e-12),
      );
      expect(four.every((sum, k) => interpolated[k] <= sum && exact[k] <= sum + quadrature[k])).toBe(true);
    }
  });

  test('clipping on the overlay gives what dense sampling gives', () => {
    // Among the triangles that were coarsened, the one where clipping matters most.
    const candidates = coarsened.flatMap((iterate) =>
      Array.from(clippedTerms(iterate).exact, (term, triangle) => {
        const { starts } = iterate.slab.pieces;
        const gap = Math.abs(iterate.estimates.interpolated[triangle] / term - 1);
        return { iterate, triangle, term, gap: starts[triangle + 1] - starts[triangle] > 6 ? gap : 0 };
      }),
    );
    const { iterate, triangle, term, gap } = candidates.reduce((a, b) => (b.gap > a.gap ? b : a));
    const { slab, values, estimates } = iterate;
    const { volumes, before, interval } = slab;
    const { mesh, submesh, space } = volumes;
    const [u, flux] = [asPolynomial(space, values), fluxAsPolynomial(submesh, estimates.balance.flux)];
    const jet = (field, on, x, y) => {
      const place = locate(on, x, y);
      const at = (xi, eta) => valueAt(field, place.triangle, xi, eta);
      const [map, alongXi, alongEta] = [
        new AffineMap(on).moveTo(place.triangle),
        at(1, 0) - at(0, 0),
        at(0, 1) - at(0, 0),
      ];
      return [at(place.xi, place.eta), map.dx(alongXi, alongEta), map.dy(alongXi, alongEta)];
    };
    const [points, moments] = [600, 40];
    let sum = 0;
    for (let child = 6 * triangle; child < 6 * triangle + 6; child++) {
      const map = new AffineMap(submesh).moveTo(child);
      const squares = new Float64Array(moments);
      for (let k = 0; k < points; k++) {
        const [radius, turn] = [Math.sqrt((k + 0.5) / points), (0.5 + k * 0.6180339887) % 1];
        const [xi, eta] = [radius * turn, radius * (1 - turn)];
        const [x, y] = [map.x(xi, eta), map.y(xi, eta)];
        const [old, now] = [jet(before.field, before.mesh, x, y), jet(u, mesh, x, y)];
        const t = [0, 1].map((d) => valueAt(flux, child, xi, eta, d));
        for (let q = 0; q < moments; q++) {
          const at = (d) => old[d] + ((q + 0.5) / moments) * (now[d] - old[d]);
          const slope = Number(at(0) < 0 || at(0) > 1);
          squares[q] +=
            (((t[0] + slope * at(1)) ** 2 + (t[1] + slope * at(2)) ** 2) * map.det) / (2 * points);
        }
      }
      for (const each of squares)
        sum += (estimates.balance.residuals[child] + Math.sqrt(each)) ** 2 / moments;
    }
    expect(Math.abs(Math.sqrt(interval.length * sum) / term - 1)).toBeLessThan(0.005);
    // Or the interpolant would pass too.
    expect(gap).toBeGreaterThan(4 * 0.005);
  });
});

test('in one phase the problem is linear, and only space and time are left', () => {
  const model = { data: { initial: '3 + sin(pi x) sin(pi y)' }, boundary: { default: { dirichlet: 2 } } };
  const solves = [];
  const steps = watchStefan(square(model, { estimator: { id: 'residual' } }), (all) => solves.push(all));
  steps.forEach(({ parts, iterations }, k) => {
    const [{ slab, values }] = solves[k];
    const change = values.map((u, vertex) => u - slab.before.values[vertex]);
    const { rowStarts, columns, values: entries } = slab.volumes.stiffness;
    let energy = 0;
    change.forEach((own, row) => {
      for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++)
        energy += own * entries[at] * change[columns[at]];
    });
    expect(iterations).toBe(1);
    expect(parts.quadrature + parts.regularization + parts.linearization).toBeLessThan(1e-13);
    expect(parts.time ** 2).toBeCloseTo((0.05 / 3) * energy, 12);
  });
});

describe('a planar front of speed 1', () => {
  // It starts midway between two vertices, so that the first enthalpy has the right total.
  const wave = (id, n, options = {}, inflow = 'exact') =>
    reportOf(
      square(
        {
          exact: 'x < t + 0.25 ? exp(t + 0.25 - x) : 0',
          data: { f: 0 },
          boundary: { default: { neumann: 0 }, left: { neumann: inflow }, right: { dirichlet: 0 } },
          options: { trueError: 'computed', ...options },
        },
        { estimator: { id }, mesh: { kind: 'grid', nx: n, ny: n / 3 }, time: { end: 0.4, step: 0.8 / n } },
      ),
    );

  test.each(['interpolated', 'residual', 'energy'])(
    'the estimate %s is guaranteed, and holds',
    async (id) => {
      const { standing, steps } = await wave(id, 6);
      expect(standing).toBe('guaranteed');
      for (const { estimate, error } of steps) {
        expect(estimate).toBeGreaterThanOrEqual(error);
        expect(error).toBeGreaterThan(0);
      }
    },
  );

  test.each([0.25, 0])('the front and the temperature converge from ε = %f', async (epsilon) => {
    const [coarse, fine] = await Promise.all(
      [6, 18].map(async (n) =>
        (await wave('interpolated', n, { epsilon, trueError: 'skipped' }, 'exp(t + 0.25)')).steps.at(-1),
      ),
    );
    expect(fine.readings['temperature-error']).toBeLessThan(coarse.readings['temperature-error'] / 2);
    expect(fine.estimate).toBeLessThan(coarse.estimate / 1.5);
    expect(Math.abs(fine.readings.ice - 0.35)).toBeLessThan(1 / 36);
  });
});

test('on drawn domains both estimates are at least their residuals', async () => {
  const data = { initial: 'sin(3x) + y + 0.5', f: '4 sin(20 t) x' };
  await fc.assert(
    fc.asyncProperty(randomDomain, fc.constantFrom('interpolated', 'residual'), async (domain, id) => {
      const boundary = {
        default: { dirichlet: 'x + 5 t' },
        ...(domain.holes.length > 0 && { hole: { neumann: 'y + 9 t' } }),
      };
      const parts = domain.holes.map((ring, k) => ({ name: 'hole', ring: k + 1, edges: [...ring.keys()] }));
      const { standing, steps } = await reportOf({
        ...square({ data, boundary, options: { trueError: 'computed' } }, { estimator: { id } }),
        domain: { ...domain, regions: [], parts },
        mesh: { kind: 'delaunay', size: 1 },
      });
      expect(standing).toBe('guaranteed');
      for (const { estimate, error } of steps) expect(estimate).toBeGreaterThanOrEqual(error);
    }),
    { seed: 8, numRuns: Number(process.env.PROPERTY_RUNS ?? 3) },
  );
});

test('the recursions of the energy bound give the sums and integrals of the theorem', () => {
  const [times, etas] = [
    [0, 0.3, 0.4, 1.1],
    [2, 0.5, 1],
  ];
  const A = etas.map((_, n) => etas.slice(0, n + 1).reduce((sum, eta) => sum + eta ** 2, 0));
  let [sums, gronwall, size] = [0, NO_STEPS, 0];
  const norm = new EnergyNorm();
  etas.forEach((eta, n) => {
    const interval = { from: times[n], to: times[n + 1], length: times[n + 1] - times[n] };
    gronwall = afterStep(gronwall, eta, interval.length);
    sums += interval.length * A[n];
    for (let l = 0; l <= n; l++)
      sums +=
        (Math.exp(times[n + 1]) - Math.exp(times[n])) *
        (Math.exp(-times[l]) - Math.exp(-times[l + 1])) *
        A[l];
    size = norm.add(
      interval,
      gaussInTime(interval).map((node) => ({ ...node, enthalpy2: 4, temperature2: 1 })),
      4,
    );
  });
  expect(energyBound(gronwall, 3, 1.1) ** 2).toBeCloseTo(
    ((2 * Math.exp(1.1) - 1) * 9 + A[2] + 2 * sums) / 2,
    11,
  );
  // With b(t) = t, the inner integrals are exp(t) − 1.
  expect(size ** 2).toBeCloseTo((4 * 1.1 + 4) / 2 + 1.1 + 2 * (Math.expm1(1.1) - 1.1), 5);
});

test('the energy bound is conditional where the boundary temperature is missed, and the others are not', async () => {
  const model = { data: { initial: -0.3 }, boundary: { default: { dirichlet: 'x - 0.4' } } };
  const [step] = (await reportOf(square(model, { estimator: { others: ['energy', 'residual'] } }))).steps;
  expect([step, step.others.residual, step.others.energy].map(({ standing }) => standing)).toEqual([
    'guaranteed',
    'guaranteed',
    'conditional',
  ]);
});

describe('the algorithm', () => {
  test('stops Newton sooner in total than on every triangle, and sooner there than classically', () => {
    const [global, local, classical] = [
      melting({}, { nonlinear: { share: 0.3 } }),
      melting({ reach: 'local' }, { nonlinear: { share: 0.3 } }),
      melting({}, { nonlinear: { stopping: 'classical' } }),
    ].map((scenario) => watchStefan(scenario, () => {}));
    expect(total(global)).toBeLessThan(total(local));
    expect(total(local)).toBeLessThan(total(classical));
    expect(global.at(-1).estimate / classical.at(-1).estimate).toBeCloseTo(1, 1);
  });

  test('halves ε until its error is outweighed, and doubles it for the next step', async () => {
    const [first, second] = (await reportOf(melting({ regularizationShare: 0.01 }))).steps;
    expect(first.readings.epsilon).toBeLessThan(0.25);
    expect(second.iterates[0].readings.epsilon).toBe(2 * first.readings.epsilon);
    for (const { parts } of [first, second])
      expect(parts.regularization).toBeLessThanOrEqual(0.01 * (parts.space + parts.time));
  });

  test('balances the step against the mesh', async () => {
    const from = async (step, end) =>
      (await reportOf(melting({}, { adapt: {}, time: { end, step, levels: 0 } }))).steps;
    const [long, short] = [await from(0.1, 0.2), await from(0.001, 0.007)];
    expect(long[0].attempts[0].verdict).toBe('shortened');
    expect(short.map(({ length }) => length)).toEqual([0.001, 0.002, 0.004]);
    for (const { parts } of long) expect(parts.time).toBeLessThanOrEqual(1.3 * parts.space);
  });

  test('halves a step that diverges, and fails with the time and the cause at the shortest', async () => {
    const stubborn = (maxIterations, shortest) =>
      reportOf(
        melting(
          { epsilon: 0.01, regularization: 'fixed' },
          { nonlinear: { stopping: 'classical', maxIterations }, time: { end: 0.05, step: 0.05, shortest } },
        ),
      );
    const { steps, stopped } = await stubborn(3, 1e-4);
    expect([steps[0].attempts[0].verdict, stopped]).toEqual(['diverged', 'end']);
    expect(steps[0].length).toBeLessThan(0.05);
    const failed = await stubborn(1, 0.025);
    expect(failed.stopped).toBe('failed');
    expect(failed.message).toMatch(/^At t = 0, .*Newton’s method did not converge/);
  });
});

test.each([
  ['model.boundary', square({ boundary: { default: { neumann: 0 } } })],
  ['model.boundary.left.dirichlet', square({ boundary: { left: { dirichlet: 't' } } })],
  ['model.data.initial', square({ data: { initial: 'sqrt(x - 0.5)' } })],
  ['model.options.leastBalance', melting({ leastBalance: 2 })],
  ['model.options.trueError', melting({ trueError: 'computed' }, { adapt: { maxDofs: 100_000 } })],
  ['time.end', melting({}, { estimator: { id: 'energy' }, time: { end: 1000 } })],
])('refuses bad input in %s', async (field, scenario) => {
  expect((await refusalOfRun(scenario)).field).toBe(field);
});
