import { InputError } from '../input-error';
import {
  analyse,
  cholesky,
  lu,
  NotPositiveDefinite,
  SingularMatrix,
  type Analysis,
  type Factorization,
} from '../linalg/direct-solver';
import type { SparseMatrix } from '../linalg/sparse';

/** `points` has a place for each unknown. `refusal` is thrown if the matrix cannot be factorized. */
type Solver = (
  matrix: SparseMatrix,
  load: Float64Array,
  points: Float64Array,
  refusal?: () => InputError,
) => Float64Array;

const singularSystem = (): InputError =>
  new InputError(
    'model.data',
    'the linear system is singular to round-off: the coefficients differ too much, or some triangles are too thin',
  );

const solverBy =
  (factorize: (matrix: SparseMatrix, analysis: Analysis) => Factorization): Solver =>
  (matrix, load, points, refusal = singularSystem) => {
    let factor: Factorization | undefined;
    try {
      factor = factorize(matrix, analyse(matrix, points));
      return factor.solve(load);
    } catch (error) {
      throw error instanceof NotPositiveDefinite || error instanceof SingularMatrix ? refusal() : error;
    } finally {
      factor?.release();
    }
  };

export const solveDefinite = solverBy(cholesky);
export const solveGeneral = solverBy(lu);
