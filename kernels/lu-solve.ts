import { subtractMultiple } from './dense';
import { LuFactor } from './lu';
import { LuFront } from './lu-front';
import { backwardError, Matrix } from './matrix';
import { mark, Reals, rewind, span } from './memory';

const MOST_REFINEMENTS = 10;
/** A backward error that refinement could hardly lower. */
const ROUND_OFF = 16 * f64.EPSILON;

/** One front's share of y ← L⁻¹ y. */
function forward(part: LuFront, y: Reals, local: Reals): void {
  const size = part.size;
  const rows = part.rows;
  for (let i = 0; i < size; i++) local[i] = y[rows[i]];
  for (let j = 0; j < part.pivots; j++)
    subtractMultiple(part.column(j).from(j + 1), local[j], local.from(j + 1), size - j - 1);
  for (let i = 0; i < size; i++) y[rows[i]] = local[i];
}

/** One front's share of x = U⁻¹ y. */
function backward(part: LuFront, y: Reals, x: Reals, local: Reals): void {
  const pivots = part.pivots;
  const trailing = part.column(pivots);
  for (let i = 0; i < pivots; i++) local[i] = y[part.rows[i]];
  for (let j = part.size - 1; j >= pivots; j--)
    subtractMultiple(trailing.from((j - pivots) * pivots), x[part.columns[j]], local, pivots);
  for (let j = pivots - 1; j >= 0; j--) {
    const value = local[j] / part.column(j)[j];
    x[part.columns[j]] = value;
    subtractMultiple(part.column(j), value, local, j);
  }
}

/** Overwrites the right-hand side with the solution, unrefined. */
export function solveLu(factor: LuFactor, vector: Reals): void {
  const fronts = factor.fronts;
  const order = fronts.order;
  const scratch = mark();
  const y = span<f64>(fronts.unknowns);
  const x = span<f64>(fronts.unknowns);
  const local = span<f64>(factor.largest);
  for (let i = 0; i < fronts.unknowns; i++) y[i] = vector[order[i]];
  for (let front = 0; front < fronts.count; front++) forward(factor.parts[front], y, local);
  for (let front = fronts.count - 1; front >= 0; front--) backward(factor.parts[front], y, x, local);
  for (let i = 0; i < fronts.unknowns; i++) vector[order[i]] = x[i];
  rewind(scratch);
}

/** Refines x for as long as that halves the backward error, and returns what is left of it. */
function refine(factor: LuFactor, matrix: Matrix, b: Reals, x: Reals, floor: f64, residual: Reals): f64 {
  let before = Infinity;
  let error = backwardError(matrix, b, x, floor, residual);
  for (let step = 0; step < MOST_REFINEMENTS && error > ROUND_OFF && error < before / 2; step++) {
    solveLu(factor, residual);
    subtractMultiple(residual, -1, x, matrix.size);
    before = error;
    error = backwardError(matrix, b, x, floor, residual);
  }
  return error;
}

/** Solves with iterative refinement, in place. Returns a bound on the normwise backward error. */
export function solveRefined(factor: LuFactor, matrix: Matrix, x: Reals): f64 {
  const scratch = mark();
  const b = span<f64>(matrix.size);
  const residual = span<f64>(matrix.size);
  b.copy(x, matrix.size);
  solveLu(factor, x);
  let error = refine(factor, matrix, b, x, 0, residual);
  // Row by row the error need not fall: where all terms should vanish, round-off is all there is.
  if (error > ROUND_OFF) error = refine(factor, matrix, b, x, 1, residual);
  rewind(scratch);
  return error;
}
