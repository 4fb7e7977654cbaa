import type { Pattern, SparseMatrix } from './sparse';

export interface Factorization {
  solve(rhs: Float64Array): Float64Array;
  release(): void;
}

export interface Analysis {
  position: Int32Array;
  bandwidth: number;
}

export class NotPositiveDefinite extends Error {}
export class SingularMatrix extends Error {}

/** Orders the unknowns breadth first, which keeps the entries in a band. */
export function analyse(pattern: Pattern, _points?: Float64Array): Analysis {
  const { size, rowStarts, columns } = pattern;
  const position = new Int32Array(size).fill(-1);
  const queue: number[] = [];
  let bandwidth = 0;
  for (let head = 0, seed = 0; head < size; head++) {
    if (head === queue.length) {
      while (position[seed] >= 0) seed++;
      position[seed] = queue.push(seed) - 1;
    }
    for (let k = rowStarts[queue[head]]; k < rowStarts[queue[head] + 1]; k++) {
      if (position[columns[k]] < 0) position[columns[k]] = queue.push(columns[k]) - 1;
      bandwidth = Math.max(bandwidth, position[columns[k]] - head);
    }
  }
  return { position, bandwidth };
}

export function cholesky(matrix: SparseMatrix, analysis: Analysis): Factorization {
  return eliminate(matrix, analysis, false);
}

export function lu(matrix: SparseMatrix, analysis: Analysis): Factorization {
  return eliminate(matrix, analysis, true);
}

function eliminate(
  matrix: SparseMatrix,
  { position, bandwidth }: Analysis,
  pivoting: boolean,
): Factorization {
  const { size, rowStarts, columns, values } = matrix;
  const reach = pivoting ? 2 * bandwidth : bandwidth;
  const width = bandwidth + reach;
  const band = new Float64Array(size * (width + 1));
  const at = (i: number, j: number): number => i * width + j + bandwidth;
  for (let i = 0; i < size; i++)
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++)
      band[at(position[i], position[columns[k]])] = values[k];
  const pivots = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    const lastRow = Math.min(size - 1, k + bandwidth);
    const lastColumn = Math.min(size - 1, k + reach);
    let p = k;
    if (pivoting) {
      for (let i = k; i <= lastRow; i++) if (Math.abs(band[at(i, k)]) > Math.abs(band[at(p, k)])) p = i;
      if (!(Math.abs(band[at(p, k)]) > 0)) throw new SingularMatrix('The matrix is singular.');
      for (let j = k; j <= lastColumn; j++)
        [band[at(k, j)], band[at(p, j)]] = [band[at(p, j)], band[at(k, j)]];
    } else if (!(band[at(k, k)] > 0)) throw new NotPositiveDefinite('The matrix is not positive definite.');
    pivots[k] = p;
    for (let i = k + 1; i <= lastRow; i++) {
      const factor = (band[at(i, k)] /= band[at(k, k)]);
      if (factor !== 0) for (let j = k + 1; j <= lastColumn; j++) band[at(i, j)] -= factor * band[at(k, j)];
    }
  }
  return {
    solve(rhs) {
      const x = new Float64Array(size);
      for (let i = 0; i < size; i++) x[position[i]] = rhs[i];
      for (let k = 0; k < size; k++) {
        [x[k], x[pivots[k]]] = [x[pivots[k]], x[k]];
        for (let i = k + 1; i < size && i <= k + bandwidth; i++) x[i] -= band[at(i, k)] * x[k];
      }
      for (let k = size - 1; k >= 0; k--) {
        for (let j = k + 1; j < size && j <= k + reach; j++) x[k] -= band[at(k, j)] * x[j];
        x[k] /= band[at(k, k)];
      }
      return Float64Array.from(position, (p) => x[p]);
    },
    release() {},
  };
}
