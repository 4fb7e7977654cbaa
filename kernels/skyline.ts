// The patch systems. src/core/estimators/patch-space.ts lays them out and says how.

import { Ints, Reals } from './memory';

/** Cholesky's factorization in place. Entry j of row i stands at offsets[i] + j; the diagonal is left inverted. */
export function factorSkyline(n: i32, firsts: Ints, offsets: Ints, values: Reals): void {
  for (let i = 0; i < n; i++) {
    const row = values.from(offsets[i]);
    const first = firsts[i];
    let pivot = row[i];
    for (let j = first; j < i; j++) {
      const other = values.from(offsets[j]);
      let sum = row[j];
      for (let k = max(first, firsts[j]); k < j; k++) sum -= row[k] * other[k];
      sum *= other[j];
      row[j] = sum;
      pivot -= sum * sum;
    }
    // A pivot lost to round-off leaves its unknown at zero.
    row[i] = pivot > 1e-15 * row[i] ? 1 / sqrt(pivot) : 0;
  }
}

export function solveSkyline(n: i32, firsts: Ints, offsets: Ints, values: Reals, x: Reals): void {
  for (let i = 0; i < n; i++) {
    const row = values.from(offsets[i]);
    let sum = x[i];
    for (let k = firsts[i]; k < i; k++) sum -= row[k] * x[k];
    x[i] = sum * row[i];
  }
  for (let i = n - 1; i >= 0; i--) {
    const row = values.from(offsets[i]);
    const value = x[i] * row[i];
    x[i] = value;
    for (let k = firsts[i]; k < i; k++) x[k] -= row[k] * value;
  }
}
