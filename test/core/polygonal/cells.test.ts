import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areaOf, gradient, trace } from '../../../src/core/fem/calculus';
import { valueAt } from '../../../src/core/fem/piecewise-polynomial';
import { AffineMap, segmentOf } from '../../../src/core/mesh/affine-map';
import { connect, NONE, triangleOf } from '../../../src/core/mesh/mesh';
import { firstTiling } from '../../../src/core/polygonal/first-tiling';
import { PolygonalProblem } from '../../../src/core/polygonal/problem';
import { cellBeyond, cellsOf, isFace } from '../../../src/core/schemes/diamond/cells';
import { absorptions, cellTotals } from '../../../src/core/schemes/fv-convection';
import { rectangle } from '../../../src/lessons/shapes';
import { parseScenario } from '../../../src/scenario/schema';
import {
  benchmarks,
  framesOf,
  SMOOTH_SEQUENCE,
  stepsOf,
  uniformControls,
} from '../../support/morley-controls';
import { problemWithExactSolution } from '../../support/random-problem';
import { firstMesh, firstStep, onSquare, refusalOfRun, reportOf, roundsTo } from '../../support/scenarios';

const runs = Number(process.env.PROPERTY_RUNS ?? 4);
const diamond = (cells, convection) => ({ id: 'fv-cell', flux: 'diamond', cells, convection });
/** Two refinements near one place, which leave hanging nodes of two levels. */
const graded = { marking: 'manual', marks: [[[0.3, 0.1]], [[0.33, 0.23]]] };
const onCells = (cells, model, rest = {}) =>
  onSquare(
    { id: 'convection', ...model, data: { K: 1, w: [0, 0], ...model.data } },
    { scheme: diamond(cells), ...rest },
  );
const expectZero = (values) => {
  expect(values.length).toBeGreaterThan(0);
  expect(Math.max(...values.map(Math.abs))).toBeLessThan(1e-11);
};

test('adaptive squares begin the paper’s sequence', async () => {
  const { frames } = await framesOf(benchmarks.smooth('squares'), { maxSteps: 6 });
  expect(frames.map(({ step }) => step.elements)).toEqual(SMOOTH_SEQUENCE.slice(0, 6));
  expect(frames[0].step).toMatchObject({ dofs: 4, standing: 'indicator', caveats: [] });
});

test.each(uniformControls.filter(([name, cells]) => name !== 'smooth' || cells === 'squares'))(
  'the first mesh of %s on %s has its control values',
  async (name, cells, [[, ...controls]]) => {
    const [{ error, estimate, discrete }] = await stepsOf(benchmarks[name](cells), { maxSteps: 1 });
    expect([error, estimate, discrete].map((value, i) => roundsTo(value, controls[i], 5))).not.toContain(
      false,
    );
  },
);

test.each(['triangles', 'squares', 'polygons'])(
  '%s are exact for u affine in each of two tensor materials',
  async (cells) => {
    // K∇u·n is 2·3 + 1·2 = 10·1 − 1·2 on both sides of x = ½.
    const model = {
      data: { K: [2, 1, 3] },
      regions: { right: { K: [10, -1, 4] } },
      exact: '2 y + (x - 0.5) (x > 0.5 ? 1 : 3)',
      boundary: { bottom: { neumann: 'exact' }, right: { neumann: 'exact' } },
    };
    const { steps } = await reportOf(
      onCells(cells, model, {
        domain: { regions: [{ name: 'right', polygon: rectangle(0.5, 0, 1, 1) }] },
        mesh: cells === 'squares' ? { kind: 'grid', nx: 4, ny: 3 } : { kind: 'delaunay', size: 0.4 },
        estimator: { others: cells === 'polygons' ? [] : ['morley'] },
        adapt: graded,
      }),
    );
    expect(steps).toHaveLength(3);
    expectZero(steps.flatMap((step) => [step.error, step.estimate, step.others?.morley.estimate ?? 0]));
  },
);

test.each(['triangles', 'squares'])('the Morley interpolant on %s has its identities', async (shape) => {
  const model = {
    data: { f: '1 + 6 x' },
    boundary: { default: { dirichlet: 'sin(3 x) + y' }, bottom: { neumann: 'x^2' } },
  };
  const rest = { mesh: { kind: 'grid', nx: 4, ny: 3 }, estimator: { id: 'morley' }, adapt: graded };
  const frame = (await framesOf(onCells(shape, model, rest))).frames.at(-1);
  const mesh = connect(frame.mesh);
  const cells = cellsOf(mesh, frame.mesh.cells?.of);
  const { interpolant } = frame.fields;
  const slope = gradient(mesh, interpolant);

  const atNodes = new Map();
  const gaps = Array.from(mesh.triangles, (vertex, corner) => {
    const value = valueAt(
      interpolant,
      triangleOf(corner),
      Number(corner % 3 === 1),
      Number(corner % 3 === 2),
    );
    if (!atNodes.has(vertex)) atNodes.set(vertex, value);
    return value - atNodes.get(vertex);
  });
  expectZero(gaps);

  const outflow = (side) => {
    const { nx, ny, length } = segmentOf(mesh, side);
    return -length * (trace(slope, side, 0)[0] * nx + trace(slope, side, 1)[0] * ny);
  };
  // −ΔI is the cell's mean of f on each of its triangles.
  const map = new AffineMap(mesh);
  expectZero(
    Array.from(cells.of, (cell, k) => {
      const total = outflow(3 * k) + outflow(3 * k + 1) + outflow(3 * k + 2);
      return total - (map.moveTo(k).det / 2) * (1 + 6 * cells.centres[2 * cell]);
    }),
  );

  // The normal jumps add up to zero over each side of the larger cell, and the Neumann misfit over each edge.
  const sums = new Map();
  let hanging = 0;
  mesh.twins.forEach((twin, side) => {
    const { x0, x1, y0, y1, nx, ny } = segmentOf(mesh, side);
    const own = cells.of[triangleOf(side)];
    if (twin === NONE && y0 === 0 && y1 === 0) sums.set(side, outflow(side) + (x1 ** 3 - x0 ** 3) / 3);
    if (twin === NONE || !isFace(mesh, cells, side)) return;
    if (cells.areas[cellBeyond(mesh, cells, side)] > 2 * cells.areas[own]) return;
    const key = [own, nx, ny].join();
    hanging += Number(sums.has(key));
    sums.set(key, (sums.get(key) ?? 0) + outflow(side) + outflow(twin));
  });
  expect(hanging > 0).toBe(shape === 'squares');
  expectZero([...sums.values()]);
});

test.each([
  ['squares', { f: 'exp(x)' }],
  ['polygons', { f: 'exp(x)', K: [2, 1, 3] }],
  ['squares', { f: 'exp(x)', K: 0.01, w: ['1 + y', 'x y'], r: '1 + x' }],
  ['polygons', { f: 'exp(x)', K: 0.01, w: ['1 + y', 'x y'], r: '1 + x' }],
])('the local problems on %s balance each triangle, for %j', (shape, data) => {
  const scenario = parseScenario(
    onCells(shape, { data, boundary: { left: { inflow: 'y' }, top: { neumann: 1 } } }),
  );
  const tiling = firstTiling(scenario).refine([1, 6]);
  const { mesh, cells } = tiling;
  const solution = new PolygonalProblem(scenario, tiling, []).solve();
  const [values, diffused, carried] = ['cellValues', 'flux', 'convectiveFlux'].map(
    (id) => solution[id].coefficients,
  );
  const absorption = absorptions(mesh, solution.equation.transport);
  const defects = cellTotals(mesh, solution.data.source).map((made, k) => made - absorption[k] * values[k]);
  const means = new Float64Array(cells.count);
  cellTotals(mesh, solution.u).forEach(
    (total, k) => (means[cells.of[k]] += total / cells.areas[cells.of[k]]),
  );
  const gaps = Array.from(values, (value, k) => value - means[cells.of[k]]);
  mesh.twins.forEach((twin, side) => {
    defects[triangleOf(side)] -= diffused[side] + carried[side];
    if (twin !== NONE) gaps.push(diffused[side] + diffused[twin], carried[side] + carried[twin]);
    // The mark of the mixed solution: its means agree on the seams.
    if (!isFace(mesh, cells, side)) gaps.push(trace(solution.u, side)[0] - trace(solution.u, twin)[0]);
  });
  expectZero([...defects, ...gaps]);
});

const anyOf = (...values) => fc.noBias(fc.constantFrom(...values));
const transport = fc.record({
  epsilon: anyOf(1, 1e-1, 1e-2, 1e-4, 1e-6),
  w: anyOf([0, 0], [1, 2], ['1 + y^3', 'exp(x)'], ['y (1 - y)', 0]),
  r: anyOf(0, 1, '50 exp(x)'),
  convection: anyOf('weighted', 'upwind', 'centred'),
});

function expectBounds({ steps, stopped }) {
  expect(stopped).toBe('maxSteps');
  for (const { standing, caveats, estimate, error } of steps) {
    // A steep source on a coarse mesh may be doubted, and must be covered all the same.
    if (!/detail too narrow/.test(caveats[0])) expect([standing, caveats]).toEqual(['guaranteed', []]);
    expect(error).toBeGreaterThan(0);
    expect(estimate).toBeGreaterThanOrEqual(error);
  }
}

test('polygons tile random domains, and the bound covers the error there', async () => {
  const property = fc.asyncProperty(
    problemWithExactSolution,
    fc.option(transport, { freq: 2 }),
    async (problem, flow) => {
      const { model, domain } = problem;
      // With a flow the boundary is held, since the flow may enter anywhere; without one, at least an edge is.
      const isMixed = !flow || model.regions;
      const K = [model.data.K].flat().map((entry) => entry * (isMixed ? 1 : flow.epsilon));
      const typed = {
        ...problem,
        domain: { ...domain, parts: [{ name: 'held', ring: 0, edges: [0] }] },
        model: {
          ...model,
          id: 'convection',
          data: { K: K.length === 1 ? K[0] : K, ...(isMixed ? { w: [0, 0] } : { w: flow.w, r: flow.r }) },
          boundary: {
            default: isMixed ? model.boundary.default : { dirichlet: 'exact' },
            held: { dirichlet: 'exact' },
          },
        },
        scheme: diamond('polygons', flow?.convection),
        adapt: { maxSteps: 1 },
      };
      const scenario = parseScenario(typed);
      const { mesh } = firstTiling(scenario);
      const map = new AffineMap(mesh);
      expect(mesh.regions.every((_, k) => map.moveTo(k).det > 0)).toBe(true);
      expect(areaOf(mesh) / areaOf(firstMesh(scenario))).toBeCloseTo(1, 12);
      expectBounds(await reportOf(typed));
    },
  );
  await fc.assert(property, { seed: 2006, numRuns: runs, endOnFailure: true });
});

test('with hanging nodes, inlets and outlets it covers the error, for diffusivities from 1 to 1e-6', async () => {
  const property = fc.asyncProperty(
    anyOf('squares', 'polygons'),
    transport,
    anyOf('sin(5 x + 1) exp(y)', 'atan(10 (x - y))', 'exp(8 (x - 1)) + y^7'),
    fc.subarray([
      ['left', 'inflow'],
      ['bottom', 'inflow'],
      ['top', 'neumann'],
    ]),
    async (cells, { epsilon, w, r, convection }, exact, open) => {
      const boundary = Object.fromEntries(open.map(([part, kind]) => [part, { [kind]: 'exact' }]));
      const rest = {
        scheme: diamond(cells, convection),
        mesh: { kind: 'grid', nx: 3, ny: 2 },
        adapt: { maxSteps: 2 },
      };
      expectBounds(await reportOf(onCells(cells, { data: { K: epsilon, w, r }, exact, boundary }, rest)));
    },
  );
  await fc.assert(property, { seed: 2007, numRuns: 2 * runs, endOnFailure: true });
});

test('a frame counts, marks and colours whole cells', async () => {
  const { frames } = await framesOf(onCells('squares', { data: { f: 'x' } }, { adapt: graded }));
  const { step, mesh, fields, marked } = frames[1];
  expect([step.elements, step.dofs]).toEqual([19, 19]);
  expect(new Set(Array.from(marked.triangles, (k) => mesh.cells.of[k])).size).toBe(1);
  expect(marked.triangles).toHaveLength(4);
  const byCell = new Map(Array.from(mesh.cells.of, (cell, k) => [cell, fields.indicators.coefficients[k]]));
  expect(Math.hypot(...byCell.values())).toBeCloseTo(step.estimate, 14);
  expect(new Set(mesh.cells.seams)).toEqual(new Set([0b110]));
});

test.each(['squares', 'polygons'])('%s give the same far from the origin', async (cells) => {
  const at = (x) =>
    firstStep(onCells(cells, { data: { f: 1 } }, { domain: { outer: rectangle(x, x, x + 1, x + 1) } }));
  expect((await at(5e6)).estimate / (await at(0)).estimate).toBeCloseTo(1, 6);
});

test('with a flow, the Morley indicator says that it leaves its theory', async () => {
  const model = {
    data: { w: [1, 0], r: 2 },
    exact: 'x + 2 y',
    boundary: { left: { inflow: 'exact' }, right: { neumann: 'exact' } },
  };
  const step = await firstStep(onCells('squares', model, { estimator: { id: 'morley' } }));
  expect(step.caveats).toEqual([expect.stringMatching(/no term for upwinding/)]);
  // Centred fluxes on equal squares are exact here, so the terms of w and r must cancel f.
  expectZero([step.error, step.estimate]);
});

test.each([
  ['scheme.cells', /not a grid/, { mesh: { kind: 'delaunay', size: 0.5 } }],
  [
    'scheme.cells',
    /cuts the square/,
    {
      domain: {
        outer: [
          [0, 0],
          [1, 0],
          [1, 1],
        ],
        parts: [],
      },
    },
  ],
  ['scheme.cells', /grid misses one/, { domain: { holes: [rectangle(0.3, 0.3, 0.6, 0.6)] } }],
  ['scheme.cells', /need the diamond flux/, { scheme: { id: 'fv-cell', cells: 'squares' } }],
  ['estimator.id', /triangles or squares/, { scheme: diamond('polygons'), estimator: { id: 'morley' } }],
])('%s is refused: %s', async (field, reason, rest) => {
  const refusal = await refusalOfRun(onCells('squares', { data: { f: 1 } }, rest));
  expect([refusal.field, refusal.reason]).toEqual([field, expect.stringMatching(reason)]);
});
