// For the small systems of elements and patches. kernels/skyline.ts does the same inside WebAssembly's memory.

/**
 * Cholesky's factorization in place, of a matrix kept by the rows of its lower triangle: row i runs from column
 * firsts[i] to the diagonal, and its entry j stands at offsets[i] + j. The diagonal is left inverted.
 */
export function factorSkyline(
  n: number,
  firsts: Int32Array,
  offsets: Int32Array,
  values: Float64Array,
): void {
  for (let i = 0; i < n; i++) {
    const row = offsets[i];
    const first = firsts[i];
    let pivot = values[row + i];
    for (let j = first; j < i; j++) {
      const other = offsets[j];
      let sum = values[row + j];
      for (let k = Math.max(first, firsts[j]); k < j; k++) sum -= values[row + k] * values[other + k];
      sum *= values[other + j];
      values[row + j] = sum;
      pivot -= sum * sum;
    }
    // A pivot lost to round-off leaves its unknown at zero.
    values[row + i] = pivot > 1e-15 * values[row + i] ? 1 / Math.sqrt(pivot) : 0;
  }
}

export function solveSkyline(
  n: number,
  firsts: Int32Array,
  offsets: Int32Array,
  values: Float64Array,
  x: Float64Array,
): void {
  for (let i = 0; i < n; i++) {
    const row = offsets[i];
    let sum = x[i];
    for (let k = firsts[i]; k < i; k++) sum -= values[row + k] * x[k];
    x[i] = sum * values[row + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    const row = offsets[i];
    const value = (x[i] *= values[row + i]);
    for (let k = firsts[i]; k < i; k++) x[k] -= values[row + k] * value;
  }
}
