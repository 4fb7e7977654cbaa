import { Workspace } from '../linalg/workspace';

/** So many triangles' coefficients stay in the processor's cache. */
export const BLOCK = 512;
let scratch: Workspace | undefined;

/** A small linear map on the reference element. Its zeros, of which there are many, are left out. */
export class Table {
  readonly nRows: number;
  readonly nColumns: number;
  private readonly rowEnds: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;

  constructor(rows: ArrayLike<number>[]) {
    const columns: number[] = [];
    const values: number[] = [];
    this.nRows = rows.length;
    this.nColumns = rows[0]?.length ?? 0;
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

  /** y = T x for each of `count` vectors that follow each other. */
  applyToEach(y: Float64Array, x: Float64Array, count: number, xAt = 0): void {
    const { nRows, nColumns } = this;
    const { kernels } = (scratch ??= new Workspace());
    kernels.reset();
    const [rowEnds, columns, values] = [this.rowEnds, this.columns, this.values].map((array) =>
      scratch!.copy(array),
    );
    const [input, output] = [nColumns, nRows].map((size) => kernels.reserve(8 * BLOCK * size));
    for (let first = 0; first < count; first += BLOCK) {
      const n = Math.min(BLOCK, count - first);
      scratch
        .reals(input, n * nColumns)
        .set(x.subarray(xAt + first * nColumns, xAt + (first + n) * nColumns));
      kernels.applyTable(nRows, nColumns, rowEnds, columns, values, input, output, n);
      y.set(scratch.reals(output, n * nRows), first * nRows);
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
