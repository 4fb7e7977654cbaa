import { Ints, Reals } from './memory';

/** y = T x for `count` vectors that follow each other, with T in compressed rows. */
export function applyTable(
  nRows: i32,
  nColumns: i32,
  rowEnds: Ints,
  columns: Ints,
  values: Reals,
  x: Reals,
  y: Reals,
  count: i32,
): void {
  // Four at a time share the loads of the table. The host leaves room for the last four.
  for (let first = 0; first < count; first += 4, x = x.from(4 * nColumns), y = y.from(4 * nRows)) {
    for (let row = 0, k = 0; row < nRows; row++) {
      let a: f64 = 0;
      let b: f64 = 0;
      let c: f64 = 0;
      let d: f64 = 0;
      for (const end = rowEnds[row]; k < end; k++) {
        const value = values[k];
        const column = x.from(columns[k]);
        a += value * column[0];
        b += value * column[nColumns];
        c += value * column[2 * nColumns];
        d += value * column[3 * nColumns];
      }
      y[row] = a;
      y[row + nRows] = b;
      y[row + 2 * nRows] = c;
      y[row + 3 * nRows] = d;
    }
  }
}
