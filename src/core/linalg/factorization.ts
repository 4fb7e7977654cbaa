import type { Analysis } from './analysis';
import type { SparseMatrix } from './sparse';
import { type Address, Workspace } from './workspace';

export interface Factorization {
  /** Returns a new vector. Later changes to the matrix have no effect on it. */
  solve(rhs: Float64Array): Float64Array;
  /** Hands the memory on to the next factorization. */
  release(): void;
}

export type Solve = Factorization['solve'];

/** Gives `factor` a workspace that holds the analysis, until it throws or the result is released. */
export function factorization(
  matrix: SparseMatrix,
  analysis: Analysis,
  factor: (workspace: Workspace, fronts: Address) => Solve,
): Factorization {
  const { size } = matrix;
  if (size !== analysis.size || matrix.rowStarts[size] !== analysis.matrixEntries)
    throw new RangeError('The matrix does not have the pattern that was analysed.');
  const workspace = Workspace.acquire();
  try {
    return guarded(size, { workspace, solve: factor(workspace, workspace.copy(analysis.fronts)) });
  } catch (error) {
    workspace.release();
    throw error;
  }
}

/** Once released, the result holds on to neither the workspace nor the matrix. */
function guarded(size: number, held: { workspace: Workspace; solve: Solve } | undefined): Factorization {
  return {
    solve(rhs) {
      if (!held) throw new Error('The factorization has been released.');
      if (rhs.length !== size)
        throw new RangeError('The right-hand side does not have the size of the matrix.');
      return held.solve(rhs);
    },
    release() {
      held?.workspace.release();
      held = undefined;
    },
  };
}
