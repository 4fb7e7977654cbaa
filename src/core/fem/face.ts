/**
 * The interior penalty terms on one straight face. It knows the shape functions of the triangles beside it only by
 * their jumps and averages, so it does not mind their degrees, nor whether the face is a whole side of theirs.
 */
export class Face {
  /** The number of shape functions, of both triangles together. */
  size = 0;
  length = 0;
  /** The factor of ⟦u⟧⟦v⟧. */
  penalty = 0;
  /** The number of Legendre coefficients that each trace has. */
  readonly nModes: number;
  /** ⟦v⟧ and {K∇v·n} of function i, from i · nModes on. */
  readonly jumps: Float64Array;
  readonly averages: Float64Array;
  private readonly block: Float64Array;

  constructor(capacity: number, degree: number) {
    this.nModes = degree + 1;
    this.jumps = new Float64Array(capacity * this.nModes);
    this.averages = new Float64Array(capacity * this.nModes);
    this.block = new Float64Array(capacity * capacity);
  }

  /** ∫ (penalty ⟦u⟧ − {K∇u·n}) ⟦v⟧ − ϑ {K∇v·n} ⟦u⟧, with a row for each v. The next call overwrites it. */
  matrix(theta: number): Float64Array {
    const { size, length, penalty, nModes, jumps, averages, block } = this;
    block.fill(0, 0, size * size);
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < nModes; k++) {
        const jump = length * jumps[i * nModes + k];
        const test = penalty * jump - theta * length * averages[i * nModes + k];
        for (let j = 0; j < size; j++)
          block[i * size + j] += test * jumps[j * nModes + k] - jump * averages[j * nModes + k];
      }
    }
    return block;
  }

  /** Adds ∫ (penalty v − ϑ K∇v·n) g for the data g of a Dirichlet face. */
  addDataTo(load: Float64Array, at: number, g: Float64Array, theta: number): void {
    const { size, length, penalty, nModes, jumps, averages } = this;
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < nModes; k++)
        load[at + i] += length * (penalty * jumps[i * nModes + k] - theta * averages[i * nModes + k]) * g[k];
    }
  }
}
