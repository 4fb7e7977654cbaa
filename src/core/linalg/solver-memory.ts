import { areEqual } from '../arrays';
import { analyse, type Analysis, type Factorization } from './direct-solver';
import type { SparseMatrix } from './sparse';

export type Factorize = (matrix: SparseMatrix, analysis: Analysis) => Factorization;

/** Remembers the last system: the order serves again for the same pattern, and the factors for the same matrix. */
export class SolverMemory {
  private last?: { matrix: SparseMatrix; analysis: Analysis };
  private factor?: Factorization;

  /** One memory serves one kind of factorization. */
  factorOf(matrix: SparseMatrix, points: Float64Array, factorize: Factorize): Factorization {
    const { last } = this;
    const isAlike =
      last &&
      areEqual(last.matrix.rowStarts, matrix.rowStarts) &&
      areEqual(last.matrix.columns, matrix.columns);
    if (isAlike && this.factor && areEqual(last.matrix.values, matrix.values)) return this.factor;
    this.release();
    const analysis = isAlike ? last.analysis : analyse(matrix, points);
    this.last = { matrix: { ...matrix, values: matrix.values.slice() }, analysis };
    return (this.factor = factorize(matrix, analysis));
  }

  release(): void {
    this.factor?.release();
    this.factor = undefined;
  }
}
