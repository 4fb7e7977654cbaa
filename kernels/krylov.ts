// The inner loops of GMRES, and its preconditioner.

import { subtractMultiple } from './dense';
import { Matrix } from './matrix';
import { filledWithNone, Ints, mark, NONE, Reals, rewind, span } from './memory';

/** Σ values[k] x[columns[k]] for from ≤ k < to. */
function partOfRow(matrix: Matrix, from: i32, to: i32, x: Reals): f64 {
  const columns = matrix.columns;
  const values = matrix.values;
  let sum = 0.0;
  for (let k = from; k < to; k++) sum += values[k] * x[columns[k]];
  return sum;
}

/** y = A x. */
export function multiplyInto(matrix: Matrix, x: Reals, y: Reals): void {
  const starts = matrix.rowStarts;
  for (let row = 0; row < matrix.size; row++) y[row] = partOfRow(matrix, starts[row], starts[row + 1], x);
}

/** `places` is NONE throughout, before and after. */
function eliminateRow(matrix: Matrix, row: i32, diagonals: Ints, places: Ints): void {
  const starts = matrix.rowStarts;
  const columns = matrix.columns;
  const values = matrix.values;
  let largest = 0.0;
  for (let k = starts[row]; k < starts[row + 1]; k++) {
    places[columns[k]] = k;
    largest = max(largest, abs(values[k]));
  }
  const diagonal = places[row];
  for (let k = starts[row]; k < diagonal; k++) {
    const pivot = diagonals[columns[k]];
    const factor = values[k] / values[pivot];
    values[k] = factor;
    for (let j = pivot + 1, end = starts[columns[k] + 1]; j < end; j++) {
      const place = places[columns[j]];
      if (place !== NONE) values[place] -= factor * values[j];
    }
  }
  // Any regular matrix may precondition, so a pivot that has vanished is replaced.
  if (abs(values[diagonal]) <= 1e-14 * largest) values[diagonal] = largest > 0 ? largest : 1;
  diagonals[row] = diagonal;
  for (let k = starts[row]; k < starts[row + 1]; k++) places[columns[k]] = NONE;
}

/** ILU(0), in place: LU equals A wherever A has an entry, as its diagonal must. Returns the places of the pivots. */
export function factorIncomplete(matrix: Matrix): Ints {
  const diagonals = span<i32>(matrix.size);
  const scratch = mark();
  const places = filledWithNone(matrix.size);
  for (let row = 0; row < matrix.size; row++) eliminateRow(matrix, row, diagonals, places);
  rewind(scratch);
  return diagonals;
}

/** x ← (LU)⁻¹ x. */
export function solveIncomplete(factors: Matrix, diagonals: Ints, x: Reals): void {
  const starts = factors.rowStarts;
  for (let row = 0; row < factors.size; row++) x[row] -= partOfRow(factors, starts[row], diagonals[row], x);
  for (let row = factors.size - 1; row >= 0; row--) {
    const pivot = diagonals[row];
    x[row] = (x[row] - partOfRow(factors, pivot + 1, starts[row + 1], x)) / factors.values[pivot];
  }
}

function dot(x: Reals, y: Reals, count: i32): f64 {
  let sums = f64x2.splat(0);
  let i = 0;
  for (; i + 1 < count; i += 2)
    sums = f64x2.add(sums, f64x2.mul(v128.load(x.address(i)), v128.load(y.address(i))));
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) + (i < count ? x[i] * y[i] : 0);
}

/**
 * Modified Gram–Schmidt: makes vector `count` of a basis orthonormal to those before it, and writes what it was in
 * terms of them all. A vector of which nothing is left stays zero.
 */
export function orthonormalize(basis: Reals, size: i32, count: i32, coefficients: Reals): void {
  const vector = basis.from(count * size);
  for (let j = 0; j < count; j++) {
    coefficients[j] = dot(basis.from(j * size), vector, size);
    subtractMultiple(basis.from(j * size), coefficients[j], vector, size);
  }
  const norm = sqrt(dot(vector, vector, size));
  coefficients[count] = norm;
  if (norm > 0) for (let i = 0; i < size; i++) vector[i] /= norm;
}

/** x += Σ weights[j] · vector j of a basis. */
export function addCombination(basis: Reals, size: i32, count: i32, weights: Reals, x: Reals): void {
  for (let j = 0; j < count; j++) subtractMultiple(basis.from(j * size), -weights[j], x, size);
}
