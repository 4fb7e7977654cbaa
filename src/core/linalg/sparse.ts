/** Where a square matrix has entries, by compressed rows. Columns ascend within a row. */
export interface Pattern {
  size: number;
  rowStarts: Int32Array;
  columns: Int32Array;
}

/** A symmetric matrix stores both of its triangles. */
export interface SparseMatrix extends Pattern {
  values: Float64Array;
}

export function multiply(matrix: SparseMatrix, x: Float64Array): Float64Array {
  const { size, rowStarts, columns, values } = matrix;
  const y = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    let sum = 0;
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) sum += values[k] * x[columns[k]];
    y[row] = sum;
  }
  return y;
}
