/** A small linear map on the reference element. Its zeros, of which there are many, are left out. */
export class Table {
  readonly nRows: number;
  private readonly rowEnds: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;

  constructor(rows: ArrayLike<number>[]) {
    const columns: number[] = [];
    const values: number[] = [];
    this.nRows = rows.length;
    this.rowEnds = Int32Array.from(rows, (row) => {
      for (let column = 0; column < row.length; column++) {
        // Entries are of order 1, and come from quadrature.
        if (Math.abs(row[column]) < 1e-11) continue;
        columns.push(column);
        values.push(row[column]);
      }
      return values.length;
    });
    this.columns = Int32Array.from(columns);
    this.values = Float64Array.from(values);
  }

  static fromColumns(columns: ArrayLike<number>[], nRows = columns[0].length): Table {
    return new Table(Array.from({ length: nRows }, (_, row) => columns.map((column) => column[row] ?? 0)));
  }

  /** y += factor · T x, on parts of the two arrays. */
  addTo(y: Float64Array, yAt: number, x: Float64Array, xAt: number, factor = 1): void {
    const { rowEnds, columns, values, nRows } = this;
    for (let row = 0, k = 0; row < nRows; row++) {
      let sum = 0;
      for (const end = rowEnds[row]; k < end; k++) sum += values[k] * x[xAt + columns[k]];
      y[yAt + row] += factor * sum;
    }
  }

  /** y += factor · Tᵀ x. */
  addTransposedTo(y: Float64Array, yAt: number, x: Float64Array, xAt: number, factor = 1): void {
    const { rowEnds, columns, values, nRows } = this;
    for (let row = 0, k = 0; row < nRows; row++) {
      const scaled = factor * x[xAt + row];
      for (const end = rowEnds[row]; k < end; k++) y[yAt + columns[k]] += values[k] * scaled;
    }
  }

  times(x: Float64Array, xAt = 0): Float64Array {
    const y = new Float64Array(this.nRows);
    this.addTo(y, 0, x, xAt);
    return y;
  }
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = Math.min(a.length, b.length) - 1; i >= 0; i--) sum += a[i] * b[i];
  return sum;
}

export const range = (n: number): number[] => Array.from({ length: n }, (_, i) => i);
