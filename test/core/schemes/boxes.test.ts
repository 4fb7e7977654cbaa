import { describe, expect, test } from 'vitest';
import { firstMesh, refine } from '../../../src/core/adapt/refine';
import { partLoads, productions } from '../../../src/core/data/submesh-data';
import { conditionOn } from '../../../src/core/data/boundary';
import { rootOfSquares } from '../../../src/core/fem/calculus';
import { restrict } from '../../../src/core/fem/restrict';
import { AffineMap, segmentOf } from '../../../src/core/mesh/affine-map';
import { next, NONE, previous } from '../../../src/core/mesh/mesh';
import { SIX_WAY } from '../../../src/core/mesh/submesh';
import { upwindSquares } from '../../../src/core/models/convection/boxes/upwind-terms';
import { loadConvectionProblem } from '../../../src/core/models/convection/engine';
import { sideOutflows } from '../../../src/core/schemes/control-volumes';
import { layers } from '../../../src/lessons/box-problems';
import { rectangle } from '../../../src/lessons/shapes';
import { parseScenario } from '../../../src/scenario/schema';
import { cornerControls, cornerSteps, figuresOf, onAcuteTriangle } from '../../support/box-controls';
import { firstStep, onSquare, refusalOfRun, reportOf, roundsTo } from '../../support/scenarios';

const RESIDUAL = { id: 'box-residual' };
const SMOOTH = 'sin(2 x) exp(y)';
const variants = ['barycentric', 'voronoi'].flatMap((boxes) =>
  ['centred', 'upwind'].map((convection) => ({ boxes, convection })),
);

async function solved(input, levels = 0) {
  const scenario = parseScenario(input);
  let { mesh } = firstMesh(scenario);
  for (let k = 0; k < levels; k++) mesh = refine(scenario, mesh, [...mesh.regions.keys()]);
  return (await loadConvectionProblem(scenario)).solve(mesh);
}

const square = (model, scheme, estimator = RESIDUAL, rest = {}, n = 4) =>
  onSquare({ id: 'convection', ...model }, { scheme: { id: 'fv-vertex', ...scheme }, estimator, ...rest }, n);

describe('the scheme', () => {
  test.each(variants)('balances every free box, and borders cancel: %o', async (scheme) => {
    const { boxes, given } = await solved(onAcuteTriangle(SMOOTH, scheme, RESIDUAL, 1), 2);
    const { fine, carried, diffused, reacted } = boxes;
    const { mesh } = given;
    const excess = new Float64Array(mesh.nVertices);
    partLoads(fine, SIX_WAY).forEach((load, corner) => (excess[mesh.triangles[corner]] -= load));
    reacted.forEach((decay, child) => {
      const convected = carried[3 * child] + carried[3 * child + 1] + carried[3 * child + 2];
      excess[mesh.triangles[child >> 1]] += decay + diffused[child] + convected;
      const twin = fine.mesh.twins[3 * child];
      expect(diffused[child] + diffused[twin / 3]).toBeCloseTo(0, 13);
      expect(carried[3 * child] + carried[twin]).toBeCloseTo(0, 13);
    });
    const held = [...mesh.boundarySides]
      .filter((side) => conditionOn(mesh, given.conditions, side).kind === 'dirichlet')
      .flatMap((side) => [mesh.triangles[next(side)], mesh.triangles[previous(side)]]);
    excess.forEach((value, vertex) => expect(Math.abs(value) < 1e-13).toBe(!held.includes(vertex)));
  });

  test('the residuals of the centred scheme add up to zero on every free box', async () => {
    const input = onAcuteTriangle('x^2 - x y', { convection: 'centred' }, RESIDUAL, 1, { w: [1, 2], r: 3 });
    const { data, gradient, boxes } = await solved(input, 2);
    const { mesh } = data;
    const sums = new Float64Array(mesh.nVertices);
    productions({ mesh: boxes.fine.mesh, source: restrict(data.source, SIX_WAY) }).forEach(
      (residual, child) => (sums[mesh.triangles[child >> 1]] += residual),
    );
    sideOutflows(data, gradient).forEach((outflow, side) => {
      const [mean, slope] = data.inflows.get(side)?.coefficients ?? [0, 0];
      const isHeld = mesh.twins[side] === NONE && !data.inflows.has(side);
      [next(side), previous(side)].forEach((end, k) => {
        const entering = segmentOf(mesh, side).length * (mean / 2 + ((2 * k - 1) * slope * Math.sqrt(3)) / 4);
        sums[mesh.triangles[end]] += isHeld ? NaN : outflow / 2 + entering;
      });
    });
    expect(sums.filter((sum) => Math.abs(sum) < 1e-13)).toHaveLength(15 - 5);
  });

  test('barycentric boxes take a third of each triangle, and Voronoi borders are normal to the edges', async () => {
    const [thirds, voronoi] = await Promise.all(
      ['barycentric', 'voronoi'].map((boxes) => solved(onAcuteTriangle('x', { boxes }, RESIDUAL, 1))),
    );
    const map = new AffineMap(thirds.boxes.fine.mesh);
    const { mesh } = voronoi.boxes.fine;
    for (let child = 0; child < 6; child++) {
      expect(map.moveTo(child).det / 2).toBeCloseTo(0.4 / 6, 14);
      const half = [1, 2].map((i) => 3 * child + i).find((side) => mesh.twins[side] === NONE);
      const [border, edge] = [segmentOf(mesh, 3 * child), segmentOf(mesh, half)];
      expect(border.nx * edge.nx + border.ny * edge.ny).toBeCloseTo(0, 14);
    }
  });

  test('the reaction is not lumped: a box has 22/108 of its own hat function and 7/108 of the others', async () => {
    const { boxes, given } = await solved(onAcuteTriangle(SMOOTH, {}, RESIDUAL, 1, { r: 1 }));
    const u = [...given.mesh.triangles].map((vertex) => boxes.values[vertex]);
    expect(boxes.reacted[0] + boxes.reacted[1]).toBeCloseTo(
      (0.4 * (22 * u[0] + 7 * u[1] + 7 * u[2])) / 108,
      14,
    );
  });

  test.each(variants)('without flow, reaction and source it is the Galerkin method: %o', async (scheme) => {
    const input = onAcuteTriangle(null, scheme, RESIDUAL, 1, { w: [0, 0], r: 0, f: 0 });
    input.model.boundary = { default: { dirichlet: 'y^2' }, inlet: { inflow: -1 }, outlet: { neumann: 2 } };
    const own = await solved(input, 2);
    const galerkin = await solved({ ...input, scheme: { id: 'lagrange' }, estimator: {} }, 2);
    own.u.coefficients.forEach((c, k) => expect(c).toBeCloseTo(galerkin.u.coefficients[k], 12));
    expect(rootOfSquares(upwindSquares(own))).toBe(0);
  });

  test.each(['barycentric', 'voronoi'])(
    'centred %s boxes are exact for an affine solution',
    async (boxes) => {
      const estimator = { id: 'box-averaging', others: ['box-residual'] };
      const input = onAcuteTriangle('1 + x + 2 y', { boxes, convection: 'centred' }, estimator, 3, {
        w: [1, 2],
      });
      for (const figure of figuresOf((await reportOf(input)).steps[2])) expect(figure).toBeLessThan(1e-12);
    },
  );

  test('upwinding keeps the values between those of the boundary, and centring does not', async () => {
    const rangeOf = async (convection) => {
      const mesh = { kind: 'grid', nx: 9, ny: 9 };
      const { values } = (
        await solved({ version: 1, ...layers, mesh, scheme: { id: 'fv-vertex', convection } })
      ).boxes;
      return [Math.min(...values), Math.max(...values)];
    };
    const [low, high] = await rangeOf('upwind');
    expect(low).toBeGreaterThan(-1e-14);
    expect(high).toBeLessThan(1 + 1e-14);
    expect((await rangeOf('centred'))[0]).toBeLessThan(-1e-3);
  });

  test('Voronoi boxes are refused on right triangles, and a run ends where the closure makes one obtuse', async () => {
    const refusal = await refusalOfRun(square({}, { boxes: 'voronoi' }));
    expect([refusal.field, refusal.reason]).toEqual(['scheme.boxes', expect.stringContaining('acute')]);
    const input = { ...onAcuteTriangle(SMOOTH, { boxes: 'voronoi' }, RESIDUAL, 1), adapt: { theta: 0.1 } };
    expect(await reportOf(input)).toMatchObject({
      stopped: 'failed',
      steps: [{ elements: 1 }, { elements: 4 }],
    });
  });

  test('a problem without a unique solution is refused', async () => {
    const model = { data: { w: [0, 0], f: 1 }, boundary: { default: { neumann: 0 } } };
    expect((await refusalOfRun(square(model, {}))).field).toBe('model.boundary');
  });
});

describe('the indicators', () => {
  test.each([4 / 3, 2 / 3, 1 / 2])('meet the control values for α = %f', async (alpha) => {
    const steps = await cornerSteps(alpha, { marking: 'uniform', maxDofs: 225 });
    for (const [, dofs, ...controls] of cornerControls.filter((row) => row[0] === alpha && row[1] <= 225)) {
      const figures = figuresOf(steps.find((step) => step.dofs === dofs));
      expect(figures.map((figure, i) => roundsTo(figure, controls[i], 5))).toEqual([true, true, true]);
    }
    expect(steps[0].standing).toBe('indicator');
  });

  // On two triangles with fixed corners, u_h = x whatever the data are.
  const fixed = (data, rest = {}) => ({ data, boundary: { default: { dirichlet: 'x' }, ...rest } });

  test('have the terms that a hand computation gives', async () => {
    const model = fixed(
      { K: '1 + x', w: [2, 0], r: 3, f: 1 },
      { right: { neumann: 'y' }, left: { inflow: 1 } },
    );
    const termsOf = async (id) =>
      (await firstStep(square(model, { convection: 'centred' }, { id }, {}, 1))).components;
    // R = 1 + 1 − 2 − 3x inside, y − 2 on the right, and 1 − 1 on the left. h² = 2, and x has the variance 1/18.
    const [energy, l2] = [await termsOf('box-residual'), await termsOf('box-l2')];
    expect(energy.residual ** 2).toBeCloseTo(2 * 3, 12);
    expect(energy.jump).toBeCloseTo(0, 12);
    expect(energy['boundary-residual'] ** 2).toBeCloseTo(7 / 3, 12);
    expect(l2.residual ** 2).toBeCloseTo(2 * (9 / 18) + 4 * 3, 12);
    expect(l2['boundary-residual'] ** 2).toBeCloseTo(1 / 12 + 7 / 3, 12);
  });

  test('the upwind term is that of a hand computation', async () => {
    const model = fixed({ K: 1, w: [1, 0], f: 0 }, { top: { neumann: 0 } });
    const { components } = await firstStep(square(model, { convection: 'upwind' }, RESIDUAL, {}, 1));
    // Each border: its Δy and its length, and x − x_i at its two ends. Those of the upper triangle follow.
    const [long, short] = [Math.sqrt(5) / 6, Math.SQRT2 / 6];
    const borders = [
      [1 / 3, long, 1 / 2, 2 / 3],
      [1 / 6, short, 1 / 2, 2 / 3],
      [1 / 6, long, 0, -1 / 3],
      [1 / 3, long, 1 / 2, 1 / 3],
      [1 / 6, short, 1 / 2, 1 / 3],
      [1 / 6, long, 0, 1 / 3],
    ];
    const sum = borders.reduce(
      (all, [dy, length, a, b]) => all + (dy * dy * (a * a + a * b + b * b)) / (3 * length),
      0,
    );
    expect(components['box-upwinding'] ** 2).toBeCloseTo(Math.SQRT2 * sum, 12);
  });

  test('averaging stops at an interface, whose flux jump counts instead', async () => {
    const domain = { regions: [{ name: 'half', polygon: rectangle(0.5, 0, 1, 1) }] };
    const termsOf = async (exact, f) => {
      const model = { data: { K: 1, w: [0, 0], f }, regions: { half: { K: 10 } }, exact };
      return (await firstStep(square(model, {}, { id: 'box-averaging' }, { domain }))).components;
    };
    // The tangential flux of u = y jumps, and that is no error.
    expect(Math.hypot(...Object.values(await termsOf('y', 0)))).toBeLessThan(1e-13);
    expect((await termsOf('y', 1)).jump).toBeGreaterThan(1e-2);
  });

  test.each([
    ['box-residual', 'upwind', 1],
    ['box-averaging', 'upwind', 1],
    ['box-l2', 'centred', 2],
  ])('%s and its error, %s, fall like h^%i', async (id, convection, order) => {
    const input = onAcuteTriangle(SMOOTH, { convection }, { id }, 5, { K: ['1 + y', 0.2, 0.5] });
    // Where the prescribed flux varies, the boundary term of the L² indicator is only O(h^1.5).
    if (id === 'box-l2') input.model.boundary = {};
    const [coarse, fine] = (await reportOf(input)).steps.slice(-2);
    for (const key of ['error', 'estimate'])
      expect(Math.abs(Math.log2(coarse[key] / fine[key]) - order)).toBeLessThan(0.15);
  });

  test('the L² indicator has its own norm, and is for centred barycentric boxes only', async () => {
    const model = { data: { K: 1, w: [0, 0] }, exact: 'x^2' };
    const step = await firstStep(square(model, { convection: 'centred' }, { id: 'box-l2' }, {}, 1));
    expect([step.error ** 2, step.solutionNorm ** 2]).toEqual([
      expect.closeTo(1 / 30, 13),
      expect.closeTo(1 / 3, 13),
    ]);
    expect((await refusalOfRun(square(model, { convection: 'upwind' }, { id: 'box-l2' }))).field).toBe(
      'estimator.id',
    );
  });
});
