import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { meshDomain } from '../../../../src/core/mesh/generate/mesh-domain';
import type { Domain, MeshSettings } from '../../../../src/core/scenario';
import lShapeReference from '../../../fixtures/reference/l-shape.json';
import plateReference from '../../../fixtures/reference/plate.json';
import { checkMesh, cornersOf } from '../../../support/check-mesh';
import { moved, randomDomain } from '../../../support/random-domain';
import { refusalOf } from '../../../support/refusal';
import { box, domainOf, lShape, ring, square } from './shapes';

const grid = (domain: Domain, nx: number, ny = nx) => meshDomain(domain, { kind: 'grid', nx, ny });
const given = (domain: Domain, vertices: string, triangles: string) =>
  meshDomain(domain, {
    kind: 'given',
    vertices: ring(vertices),
    triangles: ring(triangles),
  } as unknown as MeshSettings);

describe('a grid', () => {
  test('is cut from lower left to upper right, and tagged by position', () => {
    const parts = [
      { name: 'a', ring: 0, edges: [0, 1] },
      { name: 'b', ring: 0, edges: [1] },
    ];
    const domain = domainOf(lShape, [], [ring('-0.3 0.1, 0.1 0.2, 0 0.4'), box(-2, 0, 0.5, 2)], parts);
    const { triangulation, caveats } = grid(domain, 4, 2);
    checkMesh(triangulation, domain);
    expect(caveats).toEqual([]);
    expect(triangulation.regions.length).toBe(12);
    triangulation.regions.forEach((_, t) => {
      const [, a, b] = cornersOf(triangulation, t);
      expect((b[1] - a[1]) / (b[0] - a[0])).toBe(2);
    });
  });

  test('has a vertex exactly at a corner that it meets up to round-off', () => {
    const domain = domainOf(ring('0 0, 0.2 0, 0.2 0.2, -0.1 0.2, -0.1 -0.1, 0 -0.1'));
    expect([...grid(domain, 3).triangulation.vertices].filter((x) => Math.abs(x) < 1e-9)).toEqual(
      Array(8).fill(0),
    );
    expect(grid(moved(domain, 1, [5e6, 5e6]), 3).caveats).toEqual([]);
  });

  test.each([
    ['follow the boundary', domainOf(ring('0 0, 1 0, 0 1'))],
    ['follow the boundary', domainOf(square, [box(0.01, 0.1, 0.02, 0.2)])],
    ['region “r1”', domainOf(square, [], [box(0, 0, 0.3, 1)])],
    ['region “r1”', domainOf(square, [], [box(0.01, 0.1, 0.02, 0.2)])],
    [
      'part ends inside',
      domainOf(ring('0 0, 0.3 0, 1 0, 1 1, 0 1'), [], [], [{ name: 'a', ring: 0, edges: [0] }]),
    ],
  ])('says where it departs from the drawing: %s', (words, domain) => {
    expect(grid(domain, 4).caveats).toEqual([expect.stringContaining(words)]);
  });

  test('is valid on any domain, also where cells meet at a corner only', () => {
    const property = fc.property(randomDomain, fc.integer({ min: 3, max: 14 }), (domain, n) =>
      checkMesh(grid(domain, n).triangulation),
    );
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test('is refused if it is too fine, or misses the domain', () => {
    expect(refusalOf(() => grid(domainOf(square), 3, 1e9)).field).toBe('mesh.ny');
    expect(refusalOf(() => grid(domainOf(square), 0)).field).toBe('mesh.nx');
    expect(refusalOf(() => grid(domainOf(ring('0 0, 1 0, 0.1 0.1, 0 1')), 1)).reason).toContain('more cells');
  });
});

describe('a given mesh', () => {
  test.each([lShapeReference, plateReference])('follows the domain of $name', ({ scenario }) => {
    const { triangulation, caveats } = meshDomain(scenario.domain as Domain, scenario.mesh as MeshSettings);
    checkMesh(triangulation, scenario.domain as Domain);
    expect(caveats).toEqual([]);
    expect([...triangulation.vertices]).toEqual(scenario.mesh.vertices.flat());
  });

  test('is tagged as the Delaunay mesher tags the same triangles', () => {
    const property = fc.property(randomDomain, fc.constantFrom(0, 5e6), (drawn, shift) => {
      const domain = moved(drawn, 1, [shift, shift]);
      const { triangulation } = meshDomain(domain, { kind: 'delaunay', size: 0.5 });
      const rows = (values: ArrayLike<number>, n: number) =>
        Array.from({ length: values.length / n }, (_, i) =>
          Array.from({ length: n }, (_, j) => values[n * i + j]),
        );
      const triangles = rows(triangulation.triangles, 3).map((triple, t) =>
        t % 2 ? triple : triple.toReversed(),
      );
      const settings = {
        kind: 'given',
        vertices: rows(triangulation.vertices, 2),
        triangles,
      } as MeshSettings;
      expect(meshDomain(domain, settings)).toEqual({ triangulation, caveats: [] });
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  test('loses unused vertices, and has a pinch vertex doubled', () => {
    const { triangulation, caveats } = given(
      domainOf(square),
      '9 9, 0 0, 1 0, 0.5 0.5, 1 1, 0 1',
      '1 2 3, 3 4 5',
    );
    checkMesh(triangulation);
    expect([...triangulation.vertices]).toEqual([0, 0, 1, 0, 0.5, 0.5, 1, 1, 0, 1, 0.5, 0.5]);
    expect(caveats).toHaveLength(1);
  });

  test('has a caveat if it is cut along an edge', () => {
    expect(given(domainOf(square), '0 0, 1 0, 1 1, 0 1, 1 1', '0 1 2, 0 4 3').caveats).toHaveLength(1);
  });

  test.each([
    ['no vertex 3', '0 0, 1 0, 0 1', '0 1 3'],
    ['no area', '0 0, 1 0, 0 1', '0 1 1'],
    ['no area', '0.1 0.1, 0.2 0.3, 0.3 0.5', '0 1 2'],
    ['finite', '0 0, 1 0, 0 Infinity', '0 1 2'],
    ['overlap', '0 0, 1 0, 0 1', '0 1 2, 2 1 0'],
    ['overlap', '0 0, 1 0, 1 1, 0 1', '0 1 2, 0 1 3'],
    ['overlap', '0 0, 1 0, 0 1, 0.4 0.4, 1 0.5, 0.5 1', '0 1 2, 3 4 5'],
    ['overlap', '0 0, 1 0, 0 1, 0.1 0.1, 0.2 0.1, 0.1 0.2', '0 1 2, 3 4 5'],
    ['hanging node', '0 0, 1 0, 1 1, 0 1, 0.3 0.7', '0 1 3, 1 2 4, 2 3 4'],
    ['three triangles', '0 0, 1 0, 1 1, 0 1, 0 -1', '0 1 2, 0 1 3, 0 1 4'],
  ])('is refused: %s', (cause, vertices, triangles) => {
    const error = refusalOf(() => given(domainOf(square), vertices, triangles));
    expect(error.field).toMatch(/^mesh\.(triangles|vertices)\[\d\]$/);
    expect(error.reason).toContain(cause);
  });
});

test('the validator notices wrong tags, orientation and cover', () => {
  const domain = domainOf(square, [], [box(0, 0, 0.5, 1)], [{ name: 'a', ring: 0, edges: [0] }]);
  const { triangulation: good } = grid(domain, 2);
  expect(() => checkMesh({ ...good, triangles: good.triangles.toReversed() })).toThrow('counter-clockwise');
  expect(() => checkMesh({ ...good, regions: good.regions.with(0, 0) }, domain)).toThrow('area');
  expect(() => checkMesh({ ...good, sides: good.sides.map((part) => Math.min(part, 0)) }, domain)).toThrow(
    'length',
  );
  expect(() => checkMesh(good, { ...domain, holes: [box(0.1, 0.1, 0.2, 0.2)] })).toThrow('area');
});
