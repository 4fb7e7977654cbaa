import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { energyNorms } from '../../../src/core/data/energy-norm';
import { dataOnSubmesh } from '../../../src/core/data/submesh-data';
import { rootOfSquares, trace } from '../../../src/core/fem/calculus';
import { valueAt } from '../../../src/core/fem/piecewise-polynomial';
import { AffineMap, pointOnSide, segmentOf } from '../../../src/core/mesh/affine-map';
import { bisect } from '../../../src/core/mesh/bisect';
import { connect, NONE } from '../../../src/core/mesh/mesh';
import { SIX_WAY, subdivide, THREE_WAY } from '../../../src/core/mesh/submesh';
import { discretize } from '../../../src/core/models/diffusion/discrete-data';
import { loadDiffusionProblem } from '../../../src/core/models/diffusion/engine';
import { compileEquation } from '../../../src/core/models/diffusion/equation';
import { run } from '../../../src/core/run';
import { parseScenario } from '../../../src/scenario/schema';
import { checkFlux } from '../../support/check-flux';
import { checkMesh } from '../../support/check-mesh';
import { problemWithExactSolution } from '../../support/random-problem';
import {
  firstMesh,
  firstStep,
  onSquare,
  preset,
  refusalOfRun,
  reportOf,
  slopeOf,
} from '../../support/scenarios';
import { compareWithControlValues } from '../../verify/ern-vohralik.paper';

const twoPoint = { id: 'fv-cell', flux: 'two-point' };
const lowest = [{ id: 'fv-cell' }, twoPoint, { id: 'fv-vertex' }, { id: 'fv-face' }];
const mixed = (degree) => ({ id: 'mixed', degree });
const delaunay = { mesh: { kind: 'delaunay', size: 0.3 } };
const inflows = { right: { neumann: 'exact' }, top: { neumann: 'exact' } };
const smooth = { exact: 'exp(x) sin(2 y + x)', boundary: inflows };

async function solved(input) {
  const scenario = parseScenario(input);
  const problem = await loadDiffusionProblem(scenario);
  const solution = problem.solve(firstMesh(scenario));
  return { ...solution, mesh: solution.data.mesh, ...problem.estimate(solution).pictures() };
}

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const distance = (a, b) => largest(a.map((value, i) => value - b[i]));

test.each(['fv-cell', 'fv-vertex'])('%s gives the control values to five digits', async (id) => {
  const comparisons = await compareWithControlValues(id);
  expect(comparisons).toHaveLength(16);
  expect(comparisons.filter(({ agrees }) => !agrees)).toEqual([]);
});

describe('identities', () => {
  const model = { ...smooth, data: { K: [3, 1, 2] } };

  test('cell-centred: −K∇u_h is the flux, and the mean of u_h is the cell value', async () => {
    const { data, mesh, u, gradient, flux, fields } = await solved(
      onSquare(model, { ...delaunay, scheme: { id: 'fv-cell' } }),
    );
    expect(rootOfSquares(energyNorms(mesh, data.conductivity, gradient, flux))).toBeLessThan(1e-12);
    expect(fields.solution.degree).toBe(0);
    expect(fields.solution.coefficients).toEqual(u.coefficients.filter((_, i) => i % 6 === 0));
  });

  test.each([0, 1, 2, 5])('mixed, degree %i: the jumps of u_h have zero means', async (degree) => {
    const { mesh, u } = await solved(onSquare(model, { ...delaunay, scheme: mixed(degree) }));
    const jumps = [...mesh.twins].map((twin, side) =>
      twin === NONE ? 0 : trace(u, side)[0] - trace(u, twin)[0],
    );
    expect(largest(jumps)).toBeLessThan(1e-12);
  });

  test.each([
    [mixed(0), 'own-flux'],
    [mixed(2), 'own-flux-patch'],
    [{ id: 'fv-face' }, 'diamonds'],
  ])('%j, %s: the potential is continuous, and zero on the boundary', async (scheme, id) => {
    const { mesh, fields } = await solved(
      onSquare({ data: { f: 'exp(x y)' } }, { ...delaunay, scheme, estimator: { id } }),
    );
    const at = (side, s) =>
      side === NONE ? 0 : valueAt(fields.potential, Math.floor(side / 3), ...pointOnSide(side % 3, s));
    expect(largest([...mesh.twins].map((twin, side) => at(side, 0.3) - at(twin, 0.7)))).toBeLessThan(1e-14);
  });

  test('vertex-centred volumes are finite elements for a piecewise constant source', async () => {
    const regions = [
      {
        name: 'hot',
        polygon: [
          [0, 0],
          [1, 0],
          [0.3, 0.6],
        ],
      },
    ];
    const posed = (id) =>
      onSquare(
        { data: { f: 1 }, regions: { hot: { f: -4, K: [3, 1, 2] } }, boundary: { top: { neumann: 2 } } },
        { ...delaunay, domain: { regions }, scheme: { id }, estimator: { id: 'dual-cells' } },
      );
    const [volumes, elements] = [await solved(posed('fv-vertex')), await solved(posed('lagrange'))];
    expect(distance(volumes.u.coefficients, elements.u.coefficients)).toBeLessThan(1e-13);
    expect(distance(volumes.fields.flux.coefficients, elements.fields.flux.coefficients)).toBeLessThan(1e-11);
    const { components } = await firstStep(posed('fv-vertex'));
    expect(components.oscillation).toBeLessThan(1e-13);
    expect(components).not.toHaveProperty('potential');
  });

  test.each([
    ['fv-vertex', SIX_WAY, (side) => side % 3 === 0],
    ['fv-face', THREE_WAY, (side) => side % 3 !== 0],
  ])('%s: the flux is −K∇u_h across the borders that are drawn', async (id, split, isBorder) => {
    const input = onSquare(model, { ...delaunay, scheme: { id } });
    const { mesh, fields, meshes, lines } = await solved(input);
    const fine = subdivide(mesh, split);
    checkMesh(fine, parseScenario(input).domain);
    expect(meshes.flux.triangles).toEqual(fine.triangles);
    const borders = [...fine.twins.keys()].filter(isBorder);
    const misfits = borders.map((side) => {
      const child = Math.floor(side / 3);
      const { nx, ny } = segmentOf(fine, side);
      const misfit = (d) =>
        valueAt(fields.flux, child, ...pointOnSide(side % 3, 0.5), d) -
        valueAt(fields['raw-flux'], Math.floor(child / split.length), 0, 0, d);
      return misfit(0) * nx + misfit(1) * ny;
    });
    expect(largest(misfits)).toBeLessThan(1e-11);
    expect(lines.volumes.length / 4).toBe(borders.length / 2 + fine.boundarySides.length);
  });

  test.each([...lowest, mixed(1)])('%j reproduces a linear solution', async (scheme) => {
    const data = scheme === twoPoint ? { K: 3 } : model.data;
    const step = await firstStep(onSquare({ data, exact: '1 + 2 x - y', boundary: inflows }, { scheme }));
    expect(Math.max(step.error, step.estimate)).toBeLessThan(1e-11);
  });
});

describe('two-point fluxes', () => {
  test('are differences of cell values over the distances of the circumcentres', async () => {
    const vertices = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
      [0.45, 0.5],
    ];
    const triangles = [
      [0, 1, 4],
      [1, 2, 4],
      [2, 3, 4],
      [3, 0, 4],
    ];
    const { mesh, cellValues, flux, u } = await solved(
      onSquare(
        {
          data: { K: 2, f: 'exp(x + 2 y)' },
          boundary: { left: { neumann: 1 }, top: { neumann: 0 }, bottom: { neumann: 0 } },
        },
        { mesh: { kind: 'given', vertices, triangles }, scheme: twoPoint },
      ),
    );
    const centre = (t) => {
      const { x0, y0, xXi, yXi, xEta, yEta, det } = new AffineMap(mesh).moveTo(t);
      const [b, c] = [xXi ** 2 + yXi ** 2, xEta ** 2 + yEta ** 2];
      return [x0 + (yEta * b - yXi * c) / (2 * det), y0 + (xXi * c - xEta * b) / (2 * det)];
    };
    const values = cellValues.coefficients;
    mesh.twins.forEach((twin, side) => {
      if (twin === NONE) return;
      const [own, other] = [side, twin].map((each) => Math.floor(each / 3));
      const gap = Math.hypot(centre(own)[0] - centre(other)[0], centre(own)[1] - centre(other)[1]);
      const expected = (2 * segmentOf(mesh, side).length * (values[own] - values[other])) / gap;
      expect(flux.coefficients[side]).toBeCloseTo(expected, 12);
      const map = new AffineMap(mesh).moveTo(own);
      expect(valueAt(u, own, map.xi(...centre(own)), map.eta(...centre(own)))).toBeCloseTo(values[own], 12);
    });
  });

  test('give the two halves of a square one value', async () => {
    const { cellValues } = await solved(onSquare(smooth, { scheme: twoPoint }));
    const [lower, upper] = [0, 1].map((half) => cellValues.coefficients.filter((_, t) => t % 2 === half));
    expect(distance(lower, upper)).toBeLessThan(1e-13);
  });

  test('are refused where K makes an angle too obtuse', async () => {
    const posed = (K) => onSquare({ data: { K, f: 1 } }, { scheme: twoPoint });
    expect((await firstStep(posed([2, 1, 2]))).standing).toBe('guaranteed');
    const { field, reason, place } = await refusalOfRun(posed([2, -1, 2]));
    expect(field).toBe('scheme.flux');
    expect(reason).toMatch(/wrong order.*choose the mixed flux/);
    expect(place.point).toHaveLength(2);
  });

  test('end the run, and keep its steps, when bisection spoils the mesh', async () => {
    const { stopped, message, steps } = await reportOf(
      onSquare(
        { data: { f: 1 } },
        { mesh: { kind: 'grid', nx: 2, ny: 5 }, scheme: twoPoint, adapt: { maxSteps: 5 } },
      ),
    );
    expect(stopped).toBe('failed');
    expect(message).toMatch(/^On the refined mesh, two-point fluxes.*choose the mixed flux/);
    expect(steps).toHaveLength(1);
  });
});

describe('convergence', () => {
  const rated = [...lowest.map((scheme) => [scheme, 1]), ...[1, 2, 3, 4, 5].map((l) => [mixed(l), l + 1])];

  test.each(rated)('%j has the order %i, with a varying K and mixed data', async (scheme, order) => {
    const K = scheme === twoPoint ? '2 + x y' : ['2 + x y', 'x / 2', '1 + y'];
    const [coarse, fine] = await Promise.all(
      (order < 3 ? [8, 16] : [3, 6]).map((n) =>
        firstStep(onSquare({ ...smooth, data: { K } }, { scheme }, n)),
      ),
    );
    expect(Math.abs(Math.log2(coarse.error / fine.error) - order)).toBeLessThan(0.15);
    expect(Math.log2(coarse.estimate / fine.estimate)).toBeGreaterThan(order - 0.15);
    expect(fine.estimate).toBeGreaterThan(fine.error);
  });

  test.each([...lowest, mixed(1)])('%j recovers the optimal slope on the L-shape', async (scheme) => {
    const { steps } = await reportOf({ ...(await preset('l-shape')), scheme, adapt: { maxDofs: 3000 } });
    expect(steps.filter(({ estimate, error }) => !(estimate >= error))).toEqual([]);
    expect(slopeOf(steps.slice(-4))).toBeLessThan(-0.45 * ((scheme.degree ?? 0) + 1));
  });

  test.each([...lowest, mixed(2)])('%j bounds Kellogg’s error on triangles of 1e-26', async (scheme) => {
    const scenario = parseScenario({ ...(await preset('kellogg')), scheme });
    let mesh = firstMesh(scenario);
    for (let size = 0.5; size > 1e-26; size /= 2) {
      const { vertices, triangles } = mesh;
      const corners = [...triangles.keys()].filter(
        (c) => vertices[2 * triangles[c]] === 0 && vertices[2 * triangles[c] + 1] === 0,
      );
      mesh = connect(
        bisect(
          mesh,
          corners.map((corner) => Math.floor(corner / 3)),
          2,
        ).triangulation,
      );
    }
    const problem = await loadDiffusionProblem(scenario);
    const { indicators, errors, standing } = problem.estimate(problem.solve(mesh));
    expect(standing).toBe('guaranteed');
    const effectivity = rootOfSquares(indicators) / rootOfSquares(errors());
    expect(effectivity).toBeGreaterThan(1);
    expect(effectivity).toBeLessThan(4);
  });
});

test.each([
  [{ id: 'fv-cell' }, 'own-flux'],
  [mixed(1), 'own-flux-patch'],
  [mixed(4), 'own-flux'],
  [{ id: 'fv-vertex' }, 'dual-cells'],
  [{ id: 'lagrange' }, 'dual-cells'],
  [{ id: 'fv-face' }, 'diamonds'],
])('%j, %s: on random problems the flux is equilibrated, and error ≤ estimate', async (scheme, id) => {
  const property = fc.asyncProperty(problemWithExactSolution, async (problem) => {
    const scenario = parseScenario({ ...problem, scheme, estimator: { id } });
    const equation = compileEquation(scenario);
    for await (const { mesh, fields, step } of run(scenario)) {
      const whole = discretize(equation, connect(mesh), Math.max(1, scenario.scheme.degree));
      const split = { 'dual-cells': SIX_WAY, diamonds: THREE_WAY }[id];
      const data = split ? dataOnSubmesh(whole, equation, split) : whole;
      checkFlux(data.mesh, fields.flux, data, fields.flux.degree - 1, 1e-7);
      expect(step.caveats).toEqual([]);
      expect(step.estimate).toBeGreaterThanOrEqual(step.error);
    }
  });
  await fc.assert(property, {
    seed: 2010,
    numRuns: Number(process.env.PROPERTY_RUNS ?? 5),
    endOnFailure: true,
  });
});
