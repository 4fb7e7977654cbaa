import type { Pattern } from './sparse';
import { Workspace } from './workspace';

/** An order of elimination and the structure of the factors. Plain data, which needs no release. */
export interface Analysis {
  size: number;
  matrixEntries: number;
  /** The entries of the Cholesky factor. LU has twice as many, unless it has to delay pivots. */
  factorEntries: number;
  /** Laid out as in kernels/fronts.ts. */
  fronts: Int32Array;
}

/**
 * Serves any matrix with this pattern, which must be symmetric and hold the whole diagonal.
 * `points` gives x and y for each unknown, as a hint for the ordering.
 */
export function analyse(pattern: Pattern, points?: Float64Array): Analysis {
  const { size } = pattern;
  if (points && points.length !== 2 * size) throw new RangeError('There must be one point for each unknown.');
  const workspace = Workspace.acquire();
  const { kernels } = workspace;
  try {
    const rowStarts = workspace.copy(pattern.rowStarts);
    const columns = workspace.copy(pattern.columns);
    if (!kernels.isValidPattern(size, rowStarts, columns))
      throw new RangeError('The pattern must be symmetric, with ascending columns and a full diagonal.');
    const fronts = kernels.analyse(size, rowStarts, columns, points ? workspace.copy(points) : 0);
    const [length] = workspace.ints(fronts, 1);
    return {
      size,
      matrixEntries: pattern.rowStarts[size],
      factorEntries: kernels.factorEntries(fronts),
      fronts: workspace.ints(fronts, length).slice(),
    };
  } finally {
    workspace.release();
  }
}
