import type { Analysis } from './analysis';
import { type Factorization, factorization, type Solve } from './factorization';
import { doubtfulPivot, isNumericallySingular } from './singularity';
import { multiply, type SparseMatrix } from './sparse';

export class NotPositiveDefinite extends Error {
  override name = 'NotPositiveDefinite';

  constructor() {
    super('The matrix is not positive definite to working precision.');
  }
}

function rootsOfDiagonal({ size, rowStarts, columns, values }: SparseMatrix): Float64Array {
  return new Float64Array(size).map((_, row) => Math.sqrt(values[columns.indexOf(row, rowStarts[row])]));
}

/** A = L Lᵀ. Of each pair of mirrored entries only one is read, so the matrix must be symmetric. */
export function cholesky(matrix: SparseMatrix, analysis: Analysis): Factorization {
  return factorization(matrix, analysis, (workspace, fronts) => {
    const { kernels } = workspace;
    const factor = kernels.allocateCholesky(fronts);
    const mark = kernels.mark();
    const leastPivot = kernels.factorCholesky(factor, workspace.copyMatrix(matrix));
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
