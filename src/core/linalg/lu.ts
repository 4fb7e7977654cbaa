import type { Analysis } from './analysis';
import { type Factorization, factorization, type Solve } from './factorization';
import { doubtfulPivot, isNumericallySingular } from './singularity';
import type { SparseMatrix } from './sparse';
import type { Address, Workspace } from './workspace';

export class SingularMatrix extends Error {
  override name = 'SingularMatrix';

  constructor() {
    super('The matrix is singular to working precision.');
  }
}

/** How small a pivot may be beside the rest of its column. The first value keeps the factors sparse. */
const pivotThresholds = [0.01, 1];
const acceptedBackwardError = 1e-12;

/** Solves with an equilibrated matrix, and moves on to the next threshold if one proves unstable. */
function stableSolver(workspace: Workspace, fronts: Address, matrix: Address, size: number): Solve {
  const { kernels } = workspace;
  const mark = kernels.mark();
  const untried = [...pivotThresholds];

  function isSound(candidate: Address): boolean {
    const leastPivot = kernels.leastPivot(candidate);
    if (!(leastPivot > 0)) return false;
    const apply: Solve = (x) => workspace.transform(x, (vector) => kernels.applyMatrix(matrix, vector));
    const solve: Solve = (rhs) => workspace.transform(rhs, (vector) => kernels.solveLu(candidate, vector));
    return (
      leastPivot >= doubtfulPivot || !isNumericallySingular(apply, solve, new Float64Array(size).fill(1))
    );
  }

  function nextFactor(): Address {
    for (let threshold = untried.shift(); threshold; threshold = untried.shift()) {
      kernels.rewind(mark);
      const candidate = kernels.factorLu(fronts, matrix, threshold);
      if (isSound(candidate)) return candidate;
    }
    throw new SingularMatrix();
  }

  let factor: Address | undefined = nextFactor();
  return (rhs) => {
    for (;;) {
      const current = (factor ??= nextFactor());
      let error = 0;
      const x = workspace.transform(rhs, (vector) => (error = kernels.solveRefined(current, matrix, vector)));
      if (error <= acceptedBackwardError || !rhs.every(Number.isFinite)) return x;
      if (untried.length === 0) throw new SingularMatrix();
      factor = undefined;
    }
  };
}

function multiplyEntries(vector: Float64Array, scales: Float64Array): Float64Array {
  for (let i = 0; i < vector.length; i++) vector[i] *= scales[i];
  return vector;
}

/** P R A C Q = L U, with diagonal scalings R and C. Each solution is refined, and its residual checked. */
export function lu(matrix: SparseMatrix, analysis: Analysis): Factorization {
  return factorization(matrix, analysis, (workspace, fronts) => {
    const { kernels } = workspace;
    const { size, rowStarts, columns, values } = matrix;
    const scaled = kernels.describeMatrix(
      size,
      workspace.copy(rowStarts),
      workspace.copy(columns),
      workspace.copy(values),
    );
    const rowScales = kernels.reserve(8 * size);
    const columnScales = kernels.reserve(8 * size);
    if (!kernels.equilibrate(scaled, rowScales, columnScales)) throw new SingularMatrix();
    const solveScaled = stableSolver(workspace, fronts, scaled, size);
    return (rhs) => {
      const x = solveScaled(multiplyEntries(rhs.slice(), workspace.reals(rowScales, size)));
      return multiplyEntries(x, workspace.reals(columnScales, size));
    };
  });
}
