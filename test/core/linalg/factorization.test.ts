import { afterEach, describe, expect, it, vi } from 'vitest';
import { analyse, cholesky, lu } from '../../../src/core/linalg/direct-solver';
import { Workspace } from '../../../src/core/linalg/workspace';
import { backwardError, fromRows, solveOnce, wave } from './checks';
import { coupling, elements, filled, grid, laplacian } from './systems';

afterEach(() => vi.restoreAllMocks());

describe.each([
  ['cholesky', cholesky],
  ['lu', lu],
])('a factorization by %s', (_, factor) => {
  const { pattern, points } = elements(grid(12), 2);
  const rhs = wave(pattern.size);

  it('solves systems of no and of one unknown', () => {
    const [none, one] = [coupling(0, []), fromRows([[4]])];
    expect(solveOnce(factor(none, analyse(none, new Float64Array())), new Float64Array())).toHaveLength(0);
    expect(solveOnce(factor(one, analyse(one)), Float64Array.of(2))).toEqual(Float64Array.of(0.5));
  });

  it('lives beside others of the same analysis, and outlasts changes to its matrix', () => {
    const analysis = analyse(pattern, points);
    const matrices = [1, 2, 3, 4, 5, 6].map((shift) => laplacian(pattern, () => shift));
    const all = matrices.map((matrix) => {
      const copy = structuredClone(matrix);
      const factors = factor(copy, analysis);
      copy.values.fill(NaN);
      return factors;
    });
    all.forEach((factors, k) => {
      const first = factors.solve(rhs);
      expect(solveOnce(factors, rhs)).toEqual(first);
      expect(backwardError(matrices[k], first, rhs)).toBeLessThan(1e-14);
    });
  });

  it('keeps its memory flat over hundreds of cycles, failures included', () => {
    const acquire = vi.spyOn(Workspace, 'acquire');
    const matrix = laplacian(pattern, () => 1);
    const zero = filled(pattern, () => 0);
    const bytesAfter = (cycles: number) => {
      for (let cycle = 0; cycle < cycles; cycle++) {
        const analysis = analyse(pattern, points);
        const factors = factor(matrix, analysis);
        expect(() => factor(zero, analysis)).toThrow(/working precision/);
        solveOnce(factors, rhs);
      }
      const used = new Set<Workspace>(acquire.mock.results.map(({ value }) => value));
      return [...used].reduce((sum, { kernels }) => sum + kernels.memory.buffer.byteLength, 0);
    };
    expect(bytesAfter(2)).toBe(bytesAfter(300));
  });

  it('refuses a pure Neumann matrix, whichever sign round-off gives its last pivot', () => {
    for (let cells = 1; cells < 50; cells++) {
      const matrix = laplacian(elements(grid(cells), 1).pattern, () => 0);
      expect(() => factor(matrix, analyse(matrix))).toThrow(/working precision/);
    }
  });

  it('refuses the wrong analysis, the wrong right-hand side, and use after release', () => {
    const matrix = fromRows([[1]]);
    expect(() => factor(matrix, analyse(pattern))).toThrow(/pattern that was analysed/);
    const factors = factor(matrix, analyse(matrix));
    expect(() => factors.solve(rhs)).toThrow(/size of the matrix/);
    factors.release();
    factors.release();
    expect(() => factors.solve(wave(1))).toThrow(/released/);
  });
});
