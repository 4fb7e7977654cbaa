// Sinkhorn's iteration scales rows and columns to absolute sums near one. Unlike scaling by the
// largest entry, its limit does not depend on the units in which equations and unknowns were given.

import { Matrix } from './matrix';
import { mark, Reals, rewind, span } from './memory';

const MOST_SWEEPS = 30;
/** Sweeps end when no column's sum is off by more than this factor. */
const BALANCED = 2.0;
const EXPONENT_BITS: u64 = 0x7ff0000000000000;

/** Scales a row to the sum one, adds it to the sums of the columns, and returns the scale. */
function balanceRow(matrix: Matrix, row: i32, columnScales: Reals, columnSums: Reals): f64 {
  const columns = matrix.columns;
  const values = matrix.values;
  const start = matrix.rowStarts[row];
  const end = matrix.rowStarts[row + 1];
  let sum = 0.0;
  for (let k = start; k < end; k++) sum += abs(values[k]) * columnScales[columns[k]];
  const scale = 1 / sum;
  for (let k = start; k < end; k++) columnSums[columns[k]] += abs(values[k]) * scale;
  return scale;
}

/** Scaling by a power of two does not round. */
function powerOfTwoBelow(value: f64): f64 {
  return reinterpret<f64>(reinterpret<u64>(value) & EXPONENT_BITS);
}

function scaleRow(matrix: Matrix, row: i32, scale: f64, columnScales: Reals): void {
  const values = matrix.values;
  for (let k = matrix.rowStarts[row], end = matrix.rowStarts[row + 1]; k < end; k++)
    values[k] = values[k] * scale * columnScales[matrix.columns[k]];
}

/** Scales the matrix in place. Fails on an empty row or column, or an entry that is not finite. */
export function equilibrate(matrix: Matrix, rowScales: Reals, columnScales: Reals): bool {
  const size = matrix.size;
  const scratch = mark();
  const columnSums = span<f64>(size);
  for (let i = 0; i < size; i++) columnScales[i] = 1;
  for (let sweep = 0, balanced = false; sweep < MOST_SWEEPS && !balanced; sweep++) {
    columnSums.clear(size);
    for (let row = 0; row < size; row++) rowScales[row] = balanceRow(matrix, row, columnScales, columnSums);
    balanced = true;
    for (let i = 0; i < size; i++) {
      const sum = columnSums[i] * columnScales[i];
      if (!(sum > 0 && sum < Infinity)) return false;
      if (sum > BALANCED || sum < 1 / BALANCED) balanced = false;
      columnScales[i] = 1 / columnSums[i];
    }
  }
  rewind(scratch);
  for (let i = 0; i < size; i++) {
    rowScales[i] = powerOfTwoBelow(rowScales[i]);
    columnScales[i] = powerOfTwoBelow(columnScales[i]);
  }
  for (let row = 0; row < size; row++) scaleRow(matrix, row, rowScales[row], columnScales);
  return true;
}
