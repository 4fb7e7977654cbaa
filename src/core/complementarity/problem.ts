// H(X) = 0, with x(X) ≥ 0, y(X) ≥ 0 and xy = 0 at each node.
import type { SparseMatrix } from '../linalg/sparse';

/** A node has this many consecutive unknowns and rows. The last row is that of its pair (x, y), and the others are balances. */
export const WIDTH = 3;

export const pairRow = (node: number): number => WIDTH * node + WIDTH - 1;

/** From x and y of each node, those of each unknown. */
export const pointsOfUnknowns = (centres: Float64Array): Float64Array =>
  new Float64Array(WIDTH * centres.length).map((_, k) => centres[2 * Math.floor(k / (2 * WIDTH)) + (k % 2)]);

export interface Evaluation {
  unknowns: Float64Array;
  /** H by rows, with 0 in those of the pairs. */
  balances: Float64Array;
  x: Float64Array;
  y: Float64Array;
}

export interface Derivatives {
  /** ∇H. The row of a pair has room for the unknowns of its node, and the solver writes there. */
  matrix: SparseMatrix;
  /** By unknown: the derivatives of the x and the y of its own node. They depend on no other. */
  dx: Float64Array;
  dy: Float64Array;
}

export interface ComplementarityProblem {
  /** Whether H is affine, so that linearizing loses nothing of it. */
  isAffine: boolean;
  /** A place for each unknown, which orders the direct solver. */
  points: Float64Array;
  at(unknowns: Float64Array): Evaluation;
  /** The arrays may be those of the last call. */
  derivativesAt(point: Evaluation): Derivatives;
}
