import type { Factorization } from '../../../src/core/linalg/direct-solver';
import { multiply, type SparseMatrix } from '../../../src/core/linalg/sparse';
import { coupling, filled, type Random } from './systems';

export const largest = (x: Float64Array) => x.reduce((most, v) => Math.max(most, Math.abs(v)), 0);

export const relativeDistance = (x: Float64Array, y: Float64Array) =>
  largest(x.map((v, i) => v - y[i])) / largest(y);

export const wave = (size: number) => new Float64Array(size).map((_, i) => 2 + Math.sin(i));

export function solveOnce(factors: Factorization, rhs: Float64Array): Float64Array {
  const x = factors.solve(rhs);
  factors.release();
  return x;
}

/** max |b − A x|ᵢ / (|b| + |A| |x|)ᵢ, which no scaling of rows or columns changes. */
export function backwardError(matrix: SparseMatrix, x: Float64Array, rhs: Float64Array): number {
  const sizes = multiply({ ...matrix, values: matrix.values.map(Math.abs) }, x.map(Math.abs));
  return largest(multiply(matrix, x).map((product, i) => (rhs[i] - product) / (sizes[i] + Math.abs(rhs[i]))));
}

/** Gauss–Jordan elimination with partial pivoting. */
export function solveDense({ size, rowStarts, columns, values }: SparseMatrix, rhs: Float64Array) {
  const rows = Array.from(rhs, (b, i) => {
    const row = new Float64Array(size + 1).fill(b, size);
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) row[columns[k]] = values[k];
    return row;
  });
  for (let k = 0; k < size; k++) {
    for (let i = k; i < size; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]];
    for (const row of rows) {
      const factor = row === rows[k] ? 0 : row[k] / rows[k][k];
      for (let j = k; j <= size; j++) row[j] -= factor * rows[k][j];
    }
  }
  return Float64Array.from(rows, (row, i) => row[size] / row[i]);
}

export function fromRows(rows: number[][]): SparseMatrix {
  return filled(coupling(rows.length, [[...rows.keys()]]), (i, j) => rows[i][j]);
}

/** From a few scattered couplings to nearly dense, with no geometry behind it. */
export function randomPattern(size: number, random: Random): SparseMatrix {
  const below = (count: number) => Math.floor(count * random());
  const groupSize = 2 + below(6);
  const groups = Array.from({ length: below(2 * size) }, () =>
    Array.from({ length: 1 + below(groupSize) }, () => below(size)),
  );
  return coupling(size, groups);
}
