import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse, cholesky, NotPositiveDefinite } from '../../../src/core/linalg/direct-solver';
import { multiply } from '../../../src/core/linalg/sparse';
import {
  backwardError,
  fromRows,
  randomPattern,
  relativeDistance,
  solveDense,
  solveOnce,
  wave,
} from './checks';
import { carved, coupling, elements, filled, graded, grid, laplacian, scattered, seeded } from './systems';

describe('cholesky', () => {
  it('agrees with dense elimination on random patterns, whatever the points', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 150 }),
      fc.nat(),
      fc.boolean(),
      (size, seed, hinted) => {
        const random = seeded(seed);
        const matrix = laplacian(randomPattern(size, random), random);
        const points = hinted ? new Float64Array(2 * size).map(random) : undefined;
        const x = solveOnce(cholesky(matrix, analyse(matrix, points)), wave(size));
        expect(relativeDistance(x, solveDense(matrix, wave(size)))).toBeLessThan(1e-11);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it.each([
    ['a grid', grid(70), 1],
    ['an unstructured mesh', scattered(40, seeded(1)), 2],
    ['a graded mesh', graded(8), 3],
    ['a perforated domain', carved(grid(24), (x, y) => Math.sin(15 * x) * Math.sin(15 * y) < 0.5), 4],
    ['several components', carved(grid(30), (x) => Math.sin(20 * x) < 0.3), 2],
    ['a coarse mesh', scattered(5, seeded(2)), 8],
  ])('leaves a residual of round-off on %s', (_, mesh, degree) => {
    const { pattern, points } = elements(mesh, degree);
    const matrix = laplacian(pattern, () => 1e-3);
    const rhs = wave(matrix.size);
    for (const hint of [points, undefined])
      expect(
        backwardError(matrix, solveOnce(cholesky(matrix, analyse(matrix, hint)), rhs), rhs),
      ).toBeLessThan(1e-14);
  });

  it('factors fronts that exceed the cache', () => {
    const range = (start: number) => Array.from({ length: 601 }, (_, i) => start + i);
    const matrix = laplacian(coupling(1203, [range(0), range(301), range(602)]), () => 1);
    const x = solveOnce(cholesky(matrix, analyse(matrix)), multiply(matrix, wave(1203)));
    expect(relativeDistance(x, wave(1203))).toBeLessThan(1e-11);
  });

  it('accepts a floating inclusion of contrast 1e10, beside identity rows with explicit zeros', () => {
    const { pattern, points } = elements(grid(60), 1);
    const distance = (i: number) =>
      Math.max(Math.abs(points[2 * i] - 0.5), Math.abs(points[2 * i + 1] - 0.5));
    const free = laplacian(
      pattern,
      () => 0,
      (i, j) => (Math.max(distance(i), distance(j)) < 0.3 ? 1e10 : 1),
    );
    const matrix = filled(free, (i, j, value) =>
      Math.max(distance(i), distance(j)) < 0.5 ? value : +(i === j),
    );
    const rhs = wave(matrix.size);
    expect(
      backwardError(matrix, solveOnce(cholesky(matrix, analyse(matrix, points)), rhs), rhs),
    ).toBeLessThan(1e-14);
  });

  it.each([
    [[[0]]],
    [[[-1]]],
    [[[NaN]]],
    [[[Infinity]]],
    [
      [
        [1, 2],
        [2, 1],
      ],
    ],
    [
      [
        [1, NaN],
        [NaN, 1],
      ],
    ],
  ])('refuses %j', (rows) => {
    const matrix = fromRows(rows);
    expect(() => cholesky(matrix, analyse(matrix))).toThrow(NotPositiveDefinite);
  });
});
