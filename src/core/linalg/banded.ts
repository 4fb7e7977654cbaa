import { SingularMatrix } from './lu';
import type { Pattern, SparseMatrix } from './sparse';

/** The greatest distance of an entry from the diagonal. */
export function halfBandwidth({ size, rowStarts, columns }: Pattern): number {
  let reach = 0;
  for (let row = 0; row < size; row++)
    reach = Math.max(reach, row - columns[rowStarts[row]], columns[rowStarts[row + 1] - 1] - row);
  return reach;
}

/** Gaussian elimination with row pivoting, for any number of systems with one narrow pattern. */
export class BandSolver {
  private readonly reach: number;
  /** Entry (i, j) stands at 3·reach·i + j + reach. Exchanges widen the upper band to twice the reach. */
  private readonly band: Float64Array;

  constructor(pattern: Pattern) {
    this.reach = halfBandwidth(pattern);
    this.band = new Float64Array(pattern.size * (3 * this.reach + 1));
  }

  solve({ size, rowStarts, columns, values }: SparseMatrix, load: Float64Array): Float64Array {
    const { band, reach } = this;
    const stride = 3 * reach;
    const x = load.slice();
    // A row is written just before it is needed, while its memory is in the cache.
    let written = 0;
    // The last column in which a row that has been a pivot's has an entry.
    let last = 0;
    for (let k = 0; k < size; k++) {
      const lowest = Math.min(k + reach, size - 1);
      for (; written <= lowest; written++) {
        const row = stride * written + reach;
        for (let j = written - reach; j <= written + 2 * reach; j++) band[row + j] = 0;
        for (let at = rowStarts[written], end = rowStarts[written + 1]; at < end; at++)
          band[row + columns[at]] = values[at];
      }
      const own = stride * k + reach;
      let best = k;
      let pivot = band[own + k];
      for (let i = k + 1; i <= lowest; i++) {
        const entry = band[stride * i + reach + k];
        if (Math.abs(entry) > Math.abs(pivot)) {
          best = i;
          pivot = entry;
        }
      }
      if (pivot === 0) throw new SingularMatrix();
      last = Math.max(last, Math.min(best + reach, size - 1));
      if (best !== k) {
        for (let j = k, other = stride * best + reach; j <= last; j++) swap(band, own + j, other + j);
        swap(x, k, best);
      }
      for (let i = k + 1; i <= lowest; i++) {
        const row = stride * i + reach;
        if (band[row + k] === 0) continue;
        const factor = band[row + k] / pivot;
        for (let j = k + 1; j <= last; j++) band[row + j] -= factor * band[own + j];
        x[i] -= factor * x[k];
      }
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = stride * i + reach;
      let sum = x[i];
      for (let j = Math.min(i + 2 * reach, size - 1); j > i; j--) sum -= band[row + j] * x[j];
      x[i] = sum / band[row + i];
    }
    return x;
  }
}

function swap(array: Float64Array, i: number, j: number): void {
  const kept = array[i];
  array[i] = array[j];
  array[j] = kept;
}
