import { factorSkyline, solveSkyline } from './skyline';

/** Room for one small definite system after another. Both steps work in place. */
export class DenseCholesky {
  /** By rows. Only the lower triangle is read. */
  readonly matrix: Float64Array;
  /** The load, then the solution. */
  readonly vector: Float64Array;
  private readonly firsts: Int32Array;
  private readonly offsets: Int32Array;

  constructor(size: number) {
    this.matrix = new Float64Array(size * size);
    this.vector = new Float64Array(size);
    this.firsts = new Int32Array(size);
    this.offsets = this.firsts.map((_, row) => row * size);
  }

  factorize(): void {
    factorSkyline(this.vector.length, this.firsts, this.offsets, this.matrix);
  }

  solve(): void {
    solveSkyline(this.vector.length, this.firsts, this.offsets, this.matrix, this.vector);
  }
}
