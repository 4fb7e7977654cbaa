// What the host may call. src/core/linalg/workspace.ts declares the same functions for TypeScript.

import { eliminationTree } from './elimination-tree';
import { Fronts } from './fronts';
import { compress } from './graph';
import { allocate, Ints, Reals } from './memory';
import { fillReducingOrder } from './ordering';
import { renumber } from './steps';
import { formFronts } from './supernodes';

export { addBlocks, couple } from './assembly';
export { allocateCholesky, beginCholesky, eliminateColumns } from './cholesky';
export { solveCholesky } from './cholesky-solve';
export { equilibrate } from './equilibration';
export { equilibratePatches } from './equilibrate-patches';
export { factorEntries, orderOf } from './fronts';
export { addCombination, factorIncomplete, multiplyInto, orthonormalize, solveIncomplete } from './krylov';
export { factorLu, leastPivot } from './lu';
export { solveLu, solveRefined } from './lu-solve';
export { applyMatrix, describeMatrix } from './matrix';
export { mark, reset, rewind } from './memory';
export { isValidPattern } from './pattern';
export { applyTable } from './tables';

export function reserve(bytes: f64): usize {
  return allocate(u64(bytes));
}

/** Overwrites the pattern. `points` may be null. */
export function analyse(size: i32, rowStarts: Ints, columns: Ints, points: Reals): Fronts {
  const graph = compress(size, rowStarts, columns);
  const steps = renumber(graph, fillReducingOrder(graph, points));
  return formFronts(steps, eliminationTree(steps), size);
}
