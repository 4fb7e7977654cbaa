import { describe, expect, it } from 'vitest';
import { analyse } from '../../../src/core/linalg/direct-solver';
import { coupling, elements, graded, grid, scattered, seeded } from './systems';

/** Nested dissection of a k × k grid fills 31/4 · n log₂ k entries, to leading order (George 1973). */
const georgeFill = (size: number) => (31 / 8) * size * Math.log2(size);

describe('analyse', () => {
  it.each([
    ['grids', [grid(40), grid(200)], 1],
    ['unstructured meshes', [scattered(40, seeded(1)), scattered(160, seeded(2))], 1],
    ['meshes graded to 1e-26', [graded(12), graded(60)], 1],
    ['quadratic elements', [scattered(20, seeded(3)), scattered(70, seeded(4))], 2],
    ['graded quartic elements', [graded(6), graded(12)], 4],
  ])('keeps the fill of order n log n on %s, with good, useless or no points', (_, meshes, degree) => {
    for (const mesh of meshes) {
      const { pattern, points } = elements(mesh, degree);
      const hints = [
        points,
        points.map((v) => v + 5e6),
        points.map(seeded(5)),
        points.map(() => NaN),
        undefined,
      ];
      for (const hint of hints)
        expect(analyse(pattern, hint).factorEntries).toBeLessThan(georgeFill(pattern.size));
    }
  });

  it('keeps the fill linear on a path, a star and a diagonal', () => {
    const size = 20_000;
    for (const partner of [(i: number) => Math.max(i - 1, 0), () => 0, (i: number) => i]) {
      const pattern = coupling(
        size,
        Array.from({ length: size }, (_, i) => [i, partner(i)]),
      );
      expect(analyse(pattern).factorEntries).toBeLessThan(10 * size);
    }
  });

  it.each([
    ['is not symmetric', [0, 2, 3], [0, 1, 1]],
    ['has an entry below the diagonal only', [0, 1, 3], [0, 0, 1]],
    ['lacks a diagonal entry', [0, 2, 3], [0, 1, 0]],
    ['is not sorted', [0, 2, 4], [1, 0, 0, 1]],
    ['has a column out of range', [0, 2, 3], [0, 7, 1]],
  ])('refuses a pattern that %s', (_, rowStarts, columns) => {
    const pattern = { size: 2, rowStarts: Int32Array.from(rowStarts), columns: Int32Array.from(columns) };
    expect(() => analyse(pattern)).toThrow(/must be symmetric/);
  });
});
