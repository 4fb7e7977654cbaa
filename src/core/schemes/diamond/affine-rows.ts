/** A sparse affine map of the cell values u: row i is constants[i] + Σ weights[k] u[columns[k]]. */
export interface AffineRows {
  /** Row i has the k from rowStarts[i] up to rowStarts[i + 1]. Its columns are distinct, in no order. */
  rowStarts: Int32Array;
  columns: Int32Array;
  weights: Float64Array;
  constants: Float64Array;
}

export function evaluateRows(
  { rowStarts, columns, weights, constants }: AffineRows,
  u: Float64Array,
): Float64Array {
  return constants.map((constant, row) => {
    let sum = constant;
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) sum += weights[k] * u[columns[k]];
    return sum;
  });
}

/** Collects one row after another. */
export class RowWriter {
  private readonly rowStarts = [0];
  private readonly columns: number[] = [];
  private readonly weights: number[] = [];
  private readonly constants = [0];

  add(column: number, weight: number): void {
    const k = this.columns.indexOf(column, this.rowStarts[this.rowStarts.length - 1]);
    if (k >= 0) this.weights[k] += weight;
    else {
      this.columns.push(column);
      this.weights.push(weight);
    }
  }

  addConstant(value: number): void {
    this.constants[this.constants.length - 1] += value;
  }

  addRow({ rowStarts, columns, weights, constants }: AffineRows, row: number, factor: number): void {
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) this.add(columns[k], factor * weights[k]);
    this.addConstant(factor * constants[row]);
  }

  endRow(): void {
    this.rowStarts.push(this.columns.length);
    this.constants.push(0);
  }

  finish(): AffineRows {
    return {
      rowStarts: Int32Array.from(this.rowStarts),
      columns: Int32Array.from(this.columns),
      weights: Float64Array.from(this.weights),
      constants: Float64Array.from(this.constants.slice(0, -1)),
    };
  }
}
