import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkDomain } from '../../../../src/core/mesh/generate/check-domain';
import { meshDomain } from '../../../../src/core/mesh/generate/mesh-domain';
import type { Triangulation } from '../../../../src/core/mesh/mesh';
import type { Domain, Point } from '../../../../src/core/scenario';
import { checkMesh, cornersOf, sideLengths, smallestAngle } from '../../../support/check-mesh';
import { moved, randomDomain } from '../../../support/random-domain';
import { refusalOf } from '../../../support/refusal';
import { box, domainOf, lShape, ring, square } from './shapes';

function mesh(domain: Domain, size: number, sizeAt?: (x: number, y: number) => number) {
  const { triangulation, caveats } = meshDomain(domain, { kind: 'delaunay', size }, sizeAt);
  checkMesh(triangulation, domain);
  expect(caveats).toEqual([]);
  return triangulation;
}

const pointsOf = ({ vertices }: Triangulation) =>
  Array.from({ length: vertices.length / 2 }, (_, i): Point => [vertices[2 * i], vertices[2 * i + 1]]);

const rotated = (points: Point[], angle: number) =>
  points.map(([x, y]): Point => [
    x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
  ]);

const isValid = (domain: Domain) => {
  try {
    checkDomain(domain);
    return true;
  } catch {
    return false;
  }
};

/** The smallest angle in degrees between two lines that the mesh had to follow, where they meet. */
function sharpestInput(triangulation: Triangulation): number {
  const { triangles, regions, sides } = triangulation;
  const points = pointsOf(triangulation);
  const regionLeftOf = new Map<string, number>();
  const ends = (side: number) => [1, 2].map((i) => triangles[side - (side % 3) + ((side + i) % 3)]);
  sides.forEach((_, side) => regionLeftOf.set(String(ends(side)), regions[Math.floor(side / 3)]));
  const directions = points.map((): number[] => []);
  sides.forEach((_, side) => {
    const [a, b] = ends(side);
    if (regionLeftOf.get(String([a, b])) === regionLeftOf.get(String([b, a]))) return;
    const angle = (Math.atan2(points[b][1] - points[a][1], points[b][0] - points[a][0]) * 180) / Math.PI;
    directions[a].push(angle);
    directions[b].push(angle + 180);
  });
  const gaps = directions.flatMap((all) => all.flatMap((p) => all.map((q) => (p - q + 720) % 360)));
  return Math.min(...gaps.filter((gap) => gap > 1e-9));
}

function expectQuality(triangulation: Triangulation, size: number) {
  const sharpest = sharpestInput(triangulation);
  expect(smallestAngle(triangulation)).toBeGreaterThanOrEqual(sharpest >= 20 ? 20 : sharpest / 2);
  const lengths = Array.from(triangulation.regions, (_, t) => sideLengths(triangulation, t));
  expect(lengths.every(([first, ...others]) => first >= (1 - 1e-5) * Math.max(...others))).toBe(true);
  expect(Math.max(...lengths.flat())).toBeLessThan(1.35 * size);
}

const RUNS = 150;

describe('random domains', () => {
  test('get a valid mesh of the right size, with angles of 20° where the input allows', () => {
    const property = fc.property(randomDomain, fc.constantFrom(0.2, 0.5, 10), (domain, size) => {
      const triangulation = mesh(domain, size);
      expectQuality(triangulation, size);
      const vertices = new Set(pointsOf(triangulation).map(String));
      expect([domain.outer, ...domain.holes].flat().every((corner) => vertices.has(String(corner)))).toBe(
        true,
      );
    });
    fc.assert(property, { seed: 1, numRuns: RUNS });
  });

  test('get the same mesh at any scale and place', () => {
    const property = fc.property(randomDomain, (domain) => {
      const original = mesh(domain, 0.4);
      expect(mesh(moved(domain, 2 ** -20), 0.4 * 2 ** -20).vertices).toEqual(
        original.vertices.map((x) => x * 2 ** -20 + 0),
      );
      for (const [scale, shift] of [
        [1e-6, 0],
        [1e6, -3e6],
        [10, 5e6],
      ]) {
        const other = mesh(moved(domain, scale, [shift, 0.8 * shift]), 0.4 * scale);
        expect(String(other.triangles)).toBe(String(original.triangles));
      }
    });
    fc.assert(property, { seed: 2, numRuns: RUNS / 5 });
  });

  test('with corners on a slanted lattice, where lines meet and overlap up to round-off, get no slivers', () => {
    const lattice = fc.noBias(fc.integer({ min: 0, max: 6 }));
    const polygon = (maxLength: number) =>
      fc
        .array(fc.tuple(lattice, lattice), { minLength: 3, maxLength })
        .filter((points) => isValid(domainOf(points)));
    const regions = fc.array(polygon(4), { maxLength: 4 });
    const property = fc.property(
      polygon(7),
      regions,
      fc.constantFrom(0, 0.3),
      fc.constantFrom(0, 5e6),
      (outer, regions, angle, shift) => {
        const slanted = domainOf(
          rotated(outer, angle),
          [],
          regions.map((points) => rotated(points, angle)),
        );
        const triangulation = mesh(moved(slanted, 1, [shift, shift]), 2);
        expectQuality(triangulation, 2);
        expect(
          Math.min(...Array.from(triangulation.regions, (_, t) => sideLengths(triangulation, t)[0])),
        ).toBeGreaterThan(1e-5);
      },
    );
    fc.assert(property, { seed: 3, numRuns: RUNS });
  });
});

test.each([59, 40, 25, 20.5, 10, 1, 1e-3, 1e-6])('a wedge of %s° takes few triangles', (degrees) => {
  for (const length of [1, 0.77, 0.4]) {
    const triangulation = mesh(
      domainOf([[0, 0], [1, 0], ...rotated([[length, 0]], (degrees * Math.PI) / 180)]),
      0.2,
    );
    // Up to 40 for the area, and a few for each halving as the mesh grades down to the wedge's width.
    expect(triangulation.regions.length).toBeLessThan(40 + 10 * Math.log2(60 / degrees));
    expectQuality(triangulation, 0.2);
  }
});

test('points on edges parallel to an axis lie exactly on them', () => {
  const domain = domainOf(box(0.1, 0.1, 0.7, 0.3), [], [ring('0.2 -1, 0.6 0.9, 0.15 0.30000000000000004')]);
  const triangulation = mesh(domain, 0.03);
  const near = pointsOf(triangulation).flatMap(([, y]) =>
    [y - 0.1, y - 0.3].filter((gap) => Math.abs(gap) < 1e-9),
  );
  expect(near.length).toBeGreaterThan(40);
  expect(near.filter((gap) => gap !== 0)).toEqual([]);
});

test('regions outside, or hidden under a later one, leave no trace', () => {
  const cover = box(0.2, 0.2, 0.8, 0.8);
  const plain = mesh(domainOf(square, [], [cover]), 0.2);
  const busy = mesh(domainOf(square, [], [box(2, 2, 3, 3), box(0.41, 0.41, 0.42, 0.6), cover]), 0.2);
  expect(busy.vertices).toEqual(plain.vertices);
  expect(new Set(busy.regions)).toEqual(new Set([0, 3]));
});

test('a narrow slit costs nothing, since the gap is outside', () => {
  const slit = mesh(domainOf(ring('0 0, 1 0, 1 1, -1 1, -1 -1, 1 -1, 1 -1e-9')), 0.7);
  expect(slit.regions.length).toBeLessThan(50);
});

test('a size field grades the mesh', () => {
  const sizeAt = (x: number, y: number) => 0.002 + 0.3 * Math.hypot(x - 0.3, y - 0.4);
  const triangulation = mesh(domainOf(lShape), 1, sizeAt);
  const ratios = Array.from(
    triangulation.regions,
    (_, t) => sideLengths(triangulation, t)[0] / sizeAt(...cornersOf(triangulation, t)[0]),
  );
  expect(Math.max(...ratios)).toBeLessThan(1.6);
  expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toBeGreaterThan(0.7);
  expect(smallestAngle(triangulation)).toBeGreaterThan(20);
  expect(refusalOf(() => mesh(domainOf(square), 1, () => NaN)).field).toBe('mesh.size');
});

test.each([
  ['use a larger size', domainOf(square), 1e-3],
  ['use a larger size', domainOf(square), 1e-300],
  ['too thin', domainOf(box(0, 0, 1, 1e-8)), 0.1],
  ['too thin', domainOf(square, [box(0.1, 1e-8, 0.9, 0.5)]), 0.1],
  ['too thin', domainOf(square, [], [box(0.1, 1e-8, 0.9, 0.5)]), 0.1],
  ['more than 0', domainOf(square), 0],
])('too fine a mesh is refused: %s', (cause, domain, size) => {
  expect(refusalOf(() => mesh(domain, size))).toMatchObject({
    field: 'mesh.size',
    reason: expect.stringContaining(cause),
  });
});
