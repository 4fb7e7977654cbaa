import { InputError } from '../input-error';
import { analyse, cholesky, NotPositiveDefinite } from '../linalg/direct-solver';
import type { SparseMatrix } from '../linalg/sparse';

export function solveDefinite(matrix: SparseMatrix, load: Float64Array, points: Float64Array): Float64Array {
  try {
    const factor = cholesky(matrix, analyse(matrix, points));
    const solution = factor.solve(load);
    factor.release();
    return solution;
  } catch (error) {
    if (!(error instanceof NotPositiveDefinite)) throw error;
    throw new InputError(
      'model.data',
      'the linear system is singular to round-off: the coefficients differ too much, or some triangles are too thin',
    );
  }
}
