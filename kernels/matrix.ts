import { Ints, mark, Reals, record, rewind, span, zeros } from './memory';

/** Compressed rows, with a symmetric pattern. */
@unmanaged
export class Matrix {
  size: i32;
  rowStarts: Ints;
  columns: Ints;
  values: Reals;
}

export function describeMatrix(size: i32, rowStarts: Ints, columns: Ints, values: Reals): Matrix {
  const matrix = record<Matrix>();
  matrix.size = size;
  matrix.rowStarts = rowStarts;
  matrix.columns = columns;
  matrix.values = values;
  return matrix;
}

/** The values of the transpose, which has the same pattern. */
export function transposedValues(matrix: Matrix): Reals {
  const entries = matrix.rowStarts[matrix.size];
  const columns = matrix.columns;
  const values = matrix.values;
  const transposed = span<f64>(entries);
  const next = span<i32>(matrix.size);
  next.copy(matrix.rowStarts, matrix.size);
  for (let k = 0; k < entries; k++) {
    const at = next[columns[k]];
    next[columns[k]] = at + 1;
    transposed[at] = values[k];
  }
  return transposed;
}

function rowResidual(matrix: Matrix, row: i32, b: Reals, x: Reals, largest: f64, residual: Reals): f64 {
  const columns = matrix.columns;
  const values = matrix.values;
  let difference = b[row];
  let magnitude = abs(difference);
  for (let k = matrix.rowStarts[row], end = matrix.rowStarts[row + 1]; k < end; k++) {
    const term = values[k] * x[columns[k]];
    difference -= term;
    magnitude += abs(term);
  }
  residual[row] = difference;
  return difference === 0 ? 0 : abs(difference) / (magnitude + largest);
}

/** Writes r = b − A x, and returns the backward error max |rᵢ| / (|b| + |A| |x| + floor · ‖x‖∞)ᵢ. */
export function backwardError(matrix: Matrix, b: Reals, x: Reals, floor: f64, residual: Reals): f64 {
  let largest = 0.0;
  for (let i = 0; i < matrix.size; i++) largest = max(largest, abs(x[i]));
  let error = 0.0;
  for (let row = 0; row < matrix.size; row++)
    error = max(error, rowResidual(matrix, row, b, x, floor * largest, residual));
  return error;
}

/** x ← A x. */
export function applyMatrix(matrix: Matrix, x: Reals): void {
  const scratch = mark();
  const negated = zeros<f64>(matrix.size);
  backwardError(matrix, negated, x, 1, negated);
  for (let i = 0; i < matrix.size; i++) x[i] = -negated[i];
  rewind(scratch);
}
