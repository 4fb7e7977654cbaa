import { Gmres, type GmresState } from './gmres';
import type { SparseMatrix } from './sparse';

export interface Schedule {
  restart: number;
  /** A batch ends early at this relative preconditioned residual. */
  tolerance: number;
  maxIterations: number;
  /** The length of the batch that follows so many iterations. */
  batchAfter(iteration: number): number;
}

/** The iterate after each batch, from the guess 0 and with ILU(0). They end at the cap, or with one that is not finite. */
export function* gmresStates(
  matrix: SparseMatrix,
  load: Float64Array,
  schedule: Schedule,
): Generator<GmresState> {
  const { restart, tolerance, maxIterations, batchAfter } = schedule;
  const gmres = new Gmres(matrix, load, new Float64Array(load.length), { restart, preconditioner: 'ilu' });
  try {
    do yield gmres.advance(batchAfter(gmres.state.iteration), tolerance);
    while (gmres.state.iteration < maxIterations && Number.isFinite(gmres.state.relativeResidual));
  } finally {
    gmres.release();
  }
}
