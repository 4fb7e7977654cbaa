import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { analyse, lu, SingularMatrix } from '../../../src/core/linalg/direct-solver';
import { multiply, type SparseMatrix } from '../../../src/core/linalg/sparse';
import { Workspace } from '../../../src/core/linalg/workspace';
import {
  backwardError,
  fromRows,
  randomPattern,
  relativeDistance,
  solveDense,
  solveOnce,
  wave,
} from './checks';
import { coupling, elements, filled, grid, laplacian, scattered, seeded, shuffled } from './systems';

function expectSolved(matrix: SparseMatrix, points?: Float64Array, exact = wave(matrix.size)) {
  const rhs = multiply(matrix, exact);
  const x = solveOnce(lu(matrix, analyse(matrix, points)), rhs);
  expect(backwardError(matrix, x, rhs)).toBeLessThan(1e-14);
  expect(
    relativeDistance(
      x.map((v, i) => v / exact[i]),
      exact.map(() => 1),
    ),
  ).toBeLessThan(1e-8);
}

/** The shape of a mixed method: fluxes on edges with a mass matrix, and pressures with a zero block. */
function saddlePoint(cells: number, mass: number) {
  const { triangles } = grid(cells);
  const edges = new Map<string, number>();
  const pressures = triangles.length / 3;
  const groups = Array.from({ length: pressures }, (_, t) => [
    t,
    ...[0, 1, 2].map((side) => {
      const key = [triangles[3 * t + side], triangles[3 * t + ((side + 1) % 3)]].sort().join();
      if (!edges.has(key)) edges.set(key, pressures + edges.size);
      return edges.get(key)!;
    }),
  ]);
  return filled(coupling(pressures + edges.size, groups), (i, j) => {
    if (Math.min(i, j) >= pressures) return mass * (i === j ? 1 : 0.1);
    return i === j ? 0 : (-1) ** Math.min(i, j);
  });
}

describe('lu', () => {
  const { pattern, points } = elements(scattered(41, seeded(1)), 1);

  it('agrees with dense elimination on random patterns', () => {
    const property = fc.property(fc.integer({ min: 1, max: 150 }), fc.nat(), (size, seed) => {
      const random = seeded(seed);
      const matrix = filled(randomPattern(size, random), () => random() - 0.5);
      const x = solveOnce(lu(matrix, analyse(matrix)), wave(size));
      expect(relativeDistance(x, solveDense(matrix, wave(size)))).toBeLessThan(1e-9);
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it('finds the pivots of a permutation matrix, however far they must be delayed', () => {
    const property = fc.property(fc.integer({ min: 1, max: 600 }), fc.nat(), (size, seed) => {
      const image = shuffled(size, seeded(seed));
      const neighbours = Array.from(image, (j, i) => [
        [i, j],
        [i, i >> 1],
      ]).flat();
      expectSolved(filled(coupling(size, neighbours), (i, j) => +(image[i] === j)));
    });
    fc.assert(property, { seed: 3, numRuns: 30 });
  });

  it.each([1, 1e-3, 1e-9, 0])('solves central convection with a diagonal of %d', (diagonal) => {
    expectSolved(
      filled(pattern, (i, j) => (i === j ? diagonal : Math.sign(i - j) * (2 + Math.sin(i * j)))),
      points,
    );
  });

  it('solves an indefinite system of high degree', () => {
    const cubic = elements(grid(16), 3);
    expectSolved(
      laplacian(cubic.pattern, () => -20),
      cubic.points,
    );
  });

  it('solves a saddle point system', () => expectSolved(saddlePoint(30, 1)));

  it('solves a saddle point system whose blocks differ in size by 1e26', () => {
    const matrix = saddlePoint(12, 1e-26);
    expectSolved(
      matrix,
      undefined,
      wave(matrix.size).map((v, i) => (i < 2 * 12 ** 2 ? 1e-26 * v : v)),
    );
  });

  it('solves a Neumann problem bordered by the multiplier of its mean', () => {
    const { size, rowStarts, columns } = pattern;
    const pairs: number[][] = [];
    for (let i = 0; i < size; i++)
      for (const j of [size, ...columns.subarray(rowStarts[i], rowStarts[i + 1])]) pairs.push([i, j]);
    const neumann = laplacian(
      coupling(size + 1, pairs),
      () => 0,
      (i, j) => +(Math.max(i, j) < size),
    );
    const matrix = filled(neumann, (i, j, value) => ((i === size) !== (j === size) ? 1 / size : value));
    expectSolved(matrix);
    expect(analyse(matrix).factorEntries).toBeLessThan(1.2 * analyse(pattern).factorEntries);
  });

  it('is indifferent to the units of equations and unknowns', () => {
    const random = seeded(4);
    const [rows, columns] = [0, 1].map(() => wave(pattern.size).map(() => 10 ** (60 * random() - 30)));
    const matrix = filled(
      laplacian(pattern, () => 0.1),
      (i, j, value) => rows[i] * (value + 0.3 * Math.sign(i - j)) * columns[j],
    );
    expectSolved(
      matrix,
      points,
      columns.map((scale) => 1 / scale),
    );
  });

  describe('when its pivots prove unstable', () => {
    const matrix = filled(pattern, (i, j) => (i === j ? 1e-30 : Math.sign(i - j) * (2 + Math.sin(i * j))));
    afterEach(() => vi.restoreAllMocks());

    /** Lets the next workspace accept any pivot, unless asked for at least this threshold. Lists those asked for. */
    function ignoreThresholdsBelow(least: number): number[] {
      const asked: number[] = [];
      const workspace = Workspace.acquire();
      const factorLu = (fronts: number, scaled: number, threshold: number) => {
        asked.push(threshold);
        return workspace.kernels.factorLu(fronts, scaled, threshold < least ? 0 : threshold);
      };
      const kernels = { ...workspace.kernels, factorLu };
      const careless = Object.assign(Object.create(workspace), {
        kernels,
        release: () => workspace.release(),
      });
      vi.spyOn(Workspace, 'acquire').mockReturnValueOnce(careless);
      return asked;
    }

    it('factors again with partial pivoting', () => {
      const analysis = analyse(matrix, points);
      const asked = ignoreThresholdsBelow(1);
      const rhs = wave(matrix.size);
      expect(backwardError(matrix, solveOnce(lu(matrix, analysis), rhs), rhs)).toBeLessThan(1e-14);
      expect(asked).toEqual([0.01, 1]);
    });

    it('throws if that fails too', () => {
      const analysis = analyse(matrix, points);
      ignoreThresholdsBelow(Infinity);
      expect(() => lu(matrix, analysis).solve(wave(matrix.size))).toThrow(SingularMatrix);
    });
  });

  it.each([
    [[[0]]],
    [[[NaN]]],
    [
      [
        [1, Infinity],
        [1, 1],
      ],
    ],
    [
      [
        [1, 0],
        [1, 0],
      ],
    ],
    [
      [
        [1, 2],
        [2, 4],
      ],
    ],
    [
      [
        [0.1, 0.2, 0.3],
        [0.4, 0.5, 0.6],
        [0.7, 0.8, 0.9],
      ],
    ],
  ])('refuses %j', (rows) => {
    const matrix = fromRows(rows);
    expect(() => lu(matrix, analyse(matrix))).toThrow(SingularMatrix);
  });

  it('passes on a right-hand side that is zero or not a number', () => {
    const matrix = fromRows([
      [0, 1],
      [2, 3],
    ]);
    const factors = lu(matrix, analyse(matrix));
    expect(factors.solve(Float64Array.of(NaN, 1)).some(Number.isNaN)).toBe(true);
    expect(solveOnce(factors, new Float64Array(2))).toEqual(new Float64Array(2));
  });
});
