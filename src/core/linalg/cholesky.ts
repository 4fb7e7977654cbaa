import type { Analysis } from './analysis';
import { type Factorization, factorization, type Solve } from './factorization';
import { doubtfulPivot, isNumericallySingular } from './singularity';
import { multiply, type SparseMatrix } from './sparse';
import type { Address, Workspace } from './workspace';

export class NotPositiveDefinite extends Error {
  override name = 'NotPositiveDefinite';

  constructor() {
    super('The matrix is not positive definite to working precision.');
  }
}

function rootsOfDiagonal({ size, rowStarts, columns, values }: SparseMatrix): Float64Array {
  return new Float64Array(size).map((_, row) => Math.sqrt(values[columns.indexOf(row, rowStarts[row])]));
}

/** Few enough to stay in the cache on their way to the kernels. */
const batchEntries = 4096;

interface Batch {
  starts: Int32Array;
  rows: Int32Array;
  values: Float64Array;
}

/** Fills a batch with the lower triangle of the reordered matrix from column `first` on. Counts its columns. */
function gather(
  matrix: SparseMatrix,
  order: Int32Array,
  positions: Int32Array,
  first: number,
  batch: Batch,
): number {
  const { size, rowStarts, columns, values } = matrix;
  const { starts, rows, values: gathered } = batch;
  let count = 0;
  starts[0] = 0;
  for (let filled = 0; filled < batchEntries && first + count < size; starts[++count] = filled) {
    const column = first + count;
    for (let k = rowStarts[order[column]], end = rowStarts[order[column] + 1]; k < end; k++) {
      const row = positions[columns[k]];
      rows[filled] = row;
      gathered[filled] = values[k];
      // Keeps the entry if row ≥ column, without a branch that could not be predicted.
      filled += (column - row - 1) >>> 31;
    }
  }
  return count;
}

/** Returns the least pivot, as a share of its entry in the matrix. */
function eliminate(workspace: Workspace, fronts: Address, matrix: SparseMatrix): number {
  const { kernels } = workspace;
  const { size } = matrix;
  const capacity = batchEntries + size + 1;
  const [starts, rows, values] = [4, 4, 8].map((bytes) => kernels.reserve(bytes * capacity));
  const batch = {
    starts: workspace.ints(starts, capacity),
    rows: workspace.ints(rows, capacity),
    values: workspace.reals(values, capacity),
  };
  const permutations = workspace.ints(kernels.orderOf(fronts), 2 * size);
  const positions = permutations.subarray(size);
  let leastPivot = 1;
  for (let done = 0; done < size && leastPivot > 0;) {
    const count = gather(matrix, permutations, positions, done, batch);
    leastPivot = kernels.eliminateColumns(count, starts, rows, values);
    done += count;
  }
  return leastPivot;
}

/** A = L Lᵀ. Of each pair of mirrored entries only one is read, so the matrix must be symmetric. */
export function cholesky(matrix: SparseMatrix, analysis: Analysis): Factorization {
  return factorization(matrix, analysis, (workspace, fronts) => {
    const { kernels } = workspace;
    const factor = kernels.allocateCholesky(fronts);
    const mark = kernels.mark();
    kernels.beginCholesky(factor);
    const leastPivot = eliminate(workspace, fronts, matrix);
    kernels.rewind(mark);
    const solve: Solve = (rhs) => workspace.transform(rhs, (vector) => kernels.solveCholesky(factor, vector));
    if (!(leastPivot > 0)) throw new NotPositiveDefinite();
    if (
      leastPivot < doubtfulPivot &&
      isNumericallySingular((x) => multiply(matrix, x), solve, rootsOfDiagonal(matrix))
    )
      throw new NotPositiveDefinite();
    return solve;
  });
}
