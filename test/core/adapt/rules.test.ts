import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mark } from '../../../src/core/adapt/marking';
import { refinementOf } from '../../../src/core/adapt/refinement-rule';
import { remeshDelaunay } from '../../../src/core/mesh/generate/delaunay/remesh';
import { meshDomain } from '../../../src/core/mesh/generate/mesh-domain';
import { connect, next, NONE, previous, triangleOf } from '../../../src/core/mesh/mesh';
import { redGreenBlue } from '../../../src/core/mesh/red-green-blue';
import { polygon, rectangle } from '../../../src/lessons/shapes';
import { parseScenario } from '../../../src/scenario/schema';
import { checkMesh, cornersOf, sideLengths, smallestAngle } from '../../support/check-mesh';
import { randomDomain } from '../../support/random-domain';
import { firstMesh, onSquare, refusalOfRun, reportOf } from '../../support/scenarios';

const runs = { seed: 7, numRuns: Number(process.env.PROPERTY_RUNS ?? 6) };
const generated = (domain, size = 0.5) => meshDomain(domain, { kind: 'delaunay', size }).triangulation;
const plain = (outer) => ({ outer, holes: [], regions: [], parts: [] });
const atFirstVertex = (mesh) =>
  [...mesh.regions.keys()].filter((t) => mesh.triangles.subarray(3 * t, 3 * t + 3).includes(0));
const some = (mesh) => [...new Set([...atFirstVertex(mesh), mesh.nTriangles >> 1])];

/** The least of π − α − β over the edges, and of π/2 − α on the boundary and the interfaces. */
function marginOf(mesh) {
  const facing = (side) => {
    const [a, b, c] = [side, next(side), previous(side)].map((s) => sideLengths(mesh, triangleOf(s))[s % 3]);
    return Math.acos((b * b + c * c - a * a) / (2 * b * c));
  };
  return mesh.twins.reduce((least, twin, side) => {
    const isFixed = twin === NONE || mesh.regions[triangleOf(twin)] !== mesh.regions[triangleOf(side)];
    return Math.min(least, isFixed ? Math.PI / 2 - facing(side) : Math.PI - facing(side) - facing(twin));
  }, Infinity);
}

describe('red-green-blue refinement', () => {
  test('cuts marked triangles into four similar ones, keeps the tags, and loses at most half of an angle', () => {
    const holds = (domain) => {
      let mesh = generated(domain);
      const angle = smallestAngle(mesh);
      for (let step = 0; step < 4; step++) {
        const marked = some(mesh);
        const { triangulation, parents } = redGreenBlue(mesh, marked);
        for (const parent of marked) {
          const children = [...parents.keys()].filter((child) => parents[child] === parent);
          const halves = sideLengths(mesh, parent).map((length) => expect.closeTo(length / 2, 12));
          expect(children.map((child) => sideLengths(triangulation, child))).toEqual(
            Array(4).fill(expect.arrayContaining(halves)),
          );
        }
        mesh = connect(triangulation);
      }
      checkMesh(mesh, domain);
      expect(smallestAngle(mesh)).toBeGreaterThanOrEqual(angle / 2);
    };
    fc.assert(fc.property(randomDomain, holds), runs);
  });

  test('closes through the longest edges', () => {
    const mesh = firstMesh(parseScenario(onSquare({}, {}, 2)));
    const { parents } = redGreenBlue(mesh, [
      mesh.regions.findIndex((_, t) => cornersOf(mesh, t).join().includes('0.5,0,')),
    ]);
    const counts = [...mesh.regions.keys()].map((t) => parents.filter((parent) => parent === t).length);
    // The red one, its green partner, and beyond its inner leg a blue one with a green partner.
    expect(counts.toSorted()).toEqual([1, 1, 1, 1, 2, 2, 3, 4]);
  });
});

describe('Delaunay remeshing', () => {
  test('adds the midpoints, keeps vertices and tags, and reaches the margin and the angle', () => {
    const holds = (domain) => {
      let mesh = generated(domain);
      const angle = smallestAngle(mesh);
      for (let step = 0; step < 3; step++) {
        const marked = step === 0 ? [] : some(mesh);
        const finer = connect(remeshDelaunay(mesh, marked));
        const points = new Set([...finer.regions.keys()].flatMap((t) => cornersOf(finer, t).map(String)));
        const wanted = marked.flatMap((t) =>
          cornersOf(mesh, t).map((a, i, all) => String(a.map((z, d) => (z + all[(i + 1) % 3][d]) / 2))),
        );
        expect(wanted.filter((point) => !points.has(point))).toEqual([]);
        expect(finer.vertices.subarray(0, mesh.vertices.length)).toEqual(mesh.vertices);
        expect(marginOf(finer)).toBeGreaterThan(Math.min(0.05, (angle * Math.PI) / 180 / 4) - 1e-9);
        if (angle > 20) expect(smallestAngle(finer)).toBeGreaterThan(20 - 1e-9);
        mesh = finer;
      }
      checkMesh(mesh, domain);
    };
    fc.assert(fc.property(randomDomain, holds), runs);
  });

  test('breaks the ties of a grid, where circumcentres would only make another grid', () => {
    const grid = firstMesh(parseScenario(onSquare({}, {}, 6)));
    const mesh = connect(remeshDelaunay(grid, []));
    expect(marginOf(grid)).toBeCloseTo(0, 12);
    expect(marginOf(mesh)).toBeGreaterThan(0.05 - 1e-9);
    expect(mesh.nVertices).toBeLessThan(4 * grid.nVertices);
  });

  test('ends in a wedge of 2°, and then leaves it alone', () => {
    const once = connect(remeshDelaunay(generated(plain(polygon(0, 0, 1, 0, 0.8, 0.028))), []));
    expect(marginOf(once)).toBeGreaterThan(0.035 / 4 - 1e-5);
    expect(connect(remeshDelaunay(once, [])).nVertices).toBe(once.nVertices);
  });

  test('grades to 1e-18 with a few vertices at each level', () => {
    let mesh = generated(plain(rectangle(0, 0, 1, 1)));
    for (let step = 0; step < 60; step++) mesh = connect(remeshDelaunay(mesh, atFirstVertex(mesh)));
    expect(Math.max(...sideLengths(mesh, atFirstVertex(mesh)[0]))).toBeLessThan(1e-18);
    expect(marginOf(mesh)).toBeGreaterThan(0.05 - 1e-9);
    expect(mesh.nVertices).toBeLessThan(60 * 10);
  });

  test('lets two-point fluxes adapt on a domain with a hole and a jump of K', async () => {
    const domain = {
      holes: [polygon(0.2, 0.2, 0.4, 0.25, 0.3, 0.5)],
      regions: [{ name: 'good', polygon: polygon(0.5, 0.1, 1.2, 0.6, 0.6, 0.8) }],
    };
    const rest = {
      domain,
      mesh: { kind: 'delaunay', size: 0.3 },
      scheme: { id: 'fv-cell', flux: 'two-point' },
    };
    const stopOf = async (refinement) => {
      const input = onSquare(
        { data: { f: 1 }, regions: { good: { K: 100 } } },
        { ...rest, adapt: { maxSteps: 4, refinement } },
      );
      return (await reportOf(input)).stopped;
    };
    expect([await stopOf('auto'), await stopOf('bisection')]).toEqual(['maxSteps', 'failed']);
  });
});

describe('the setting', () => {
  const delaunay = { kind: 'delaunay', size: 0.5 };
  test.each([
    ['diffusion', { id: 'lagrange' }, delaunay, 'bisection'],
    ['diffusion', { id: 'fv-cell', flux: 'two-point' }, delaunay, 'delaunay'],
    ['diffusion', { id: 'fv-cell', flux: 'two-point' }, { kind: 'grid', nx: 2, ny: 2 }, 'bisection'],
    ['convection', { id: 'fv-cell', flux: 'diamond' }, delaunay, 'red-green-blue'],
    ['convection', { id: 'fv-vertex', boxes: 'voronoi' }, delaunay, 'red-green-blue'],
  ])('auto for %s, %o on %o is %s', (id, scheme, mesh, rule) => {
    expect(refinementOf(parseScenario(onSquare({ id }, { scheme, mesh })))).toBe(rule);
  });

  test.each([{ marking: 'hp' }, { estimator: { id: 'hdiv-multigrid' } }])(
    'is refused with %o',
    async ({ marking, ...rest }) => {
      const input = onSquare({}, { ...rest, adapt: { marking, refinement: 'delaunay' } });
      expect((await refusalOfRun(input)).field).toBe('adapt.refinement');
    },
  );
});

test('equidistribution marks what exceeds an equal share of the tolerance, or of the estimate', () => {
  const scenario = parseScenario(onSquare({}, { adapt: { marking: 'equidistribution' } }, 2));
  const indicators = Float64Array.of(1, 2, 3, 4, 5, 6, 7, 8);
  const marked = (tolerance) => [
    ...mark(firstMesh(scenario), indicators, { ...scenario.adapt, tolerance }, 0, 100).triangles,
  ];
  // 10/√8 = 3.5, and the root mean square is 5.05.
  expect(marked(0.1)).toEqual([3, 4, 5, 6, 7]);
  expect(marked(0)).toEqual([5, 6, 7]);
});
