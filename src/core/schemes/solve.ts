import { InputError } from '../input-error';
import {
  analyse,
  cholesky,
  lu,
  NotPositiveDefinite,
  SingularMatrix,
  type Factorization,
} from '../linalg/direct-solver';
import type { Factorize, SolverMemory } from '../linalg/solver-memory';
import type { SparseMatrix } from '../linalg/sparse';

/**
 * `points` has a place for each unknown. `refusal` is thrown if the matrix cannot be factorized. A `memory` speeds up
 * a sequence of like systems.
 */
type Solver = (
  matrix: SparseMatrix,
  load: Float64Array,
  points: Float64Array,
  refusal?: () => Error,
  memory?: SolverMemory,
) => Float64Array;

const singularSystem = (): InputError =>
  new InputError(
    'model.data',
    'the linear system is singular to round-off: the coefficients differ too much, or some triangles are too thin',
  );

const solverBy =
  (factorize: Factorize): Solver =>
  (matrix, load, points, refusal = singularSystem, memory) => {
    let own: Factorization | undefined;
    try {
      const factor =
        memory?.factorOf(matrix, points, factorize) ?? (own = factorize(matrix, analyse(matrix, points)));
      return factor.solve(load);
    } catch (error) {
      throw error instanceof NotPositiveDefinite || error instanceof SingularMatrix ? refusal() : error;
    } finally {
      own?.release();
    }
  };

export const solveDefinite = solverBy(cholesky);
export const solveGeneral = solverBy(lu);
