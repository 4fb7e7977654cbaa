import { rootOfSquares } from '../fem/calculus';
import { multiply, type SparseMatrix } from './sparse';
import { Workspace, type Address } from './workspace';

export interface GmresOptions {
  /** The most vectors that the Krylov space keeps. */
  restart: number;
  preconditioner: 'ilu' | 'none';
}

export interface GmresState {
  iteration: number;
  x: Float64Array;
  /** b − Ax, computed anew. */
  residual: Float64Array;
  /** ‖M⁻¹(b − Ax)‖ / ‖M⁻¹b‖, with the preconditioner M. */
  relativeResidual: number;
  /** Whether the residual is round-off, so that no iteration can gain anything. */
  isExact: boolean;
}

const ROUND_OFF = 8 * Number.EPSILON;

/**
 * Saad and Schultz's GMRES, preconditioned from the left. It can be paused for a look at the iterate, and goes on
 * with the same Krylov space. The pattern must hold the diagonal. Always `release()` it.
 */
export class Gmres {
  /** The latest iterate. A later one has arrays of its own. */
  state: GmresState;
  private readonly matrix: SparseMatrix;
  private readonly load: Float64Array;
  private readonly restart: number;
  private readonly rowSizes: Float64Array;
  private readonly loadNorm: number;
  private readonly workspace = Workspace.acquire();
  private readonly operator: Address;
  private readonly precondition: (vector: Address) => void = () => {};
  private readonly basis: Address;
  private readonly coefficients: Address;
  /** Of this cycle: where it began, the rotated Hessenberg matrix by columns, its rotations and its right side. */
  private origin: Float64Array;
  private columns: Float64Array[] = [];
  private rotations: [cosine: number, sine: number][] = [];
  private target: number[] = [];

  constructor(matrix: SparseMatrix, load: Float64Array, guess: Float64Array, options: GmresOptions) {
    const { workspace } = this;
    const { kernels } = workspace;
    const { size, rowStarts, values } = matrix;
    this.matrix = matrix;
    this.load = load;
    this.restart = Math.min(options.restart, size);
    this.rowSizes = load.map((_, row) => {
      let sum = 0;
      for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) sum += Math.abs(values[k]);
      return sum;
    });
    const [starts, columns] = [workspace.copy(rowStarts), workspace.copy(matrix.columns)];
    const copied = (): Address => kernels.describeMatrix(size, starts, columns, workspace.copy(values));
    this.operator = copied();
    if (options.preconditioner === 'ilu') {
      const factors = copied();
      const diagonals = kernels.factorIncomplete(factors);
      this.precondition = (vector) => kernels.solveIncomplete(factors, diagonals, vector);
    }
    this.basis = kernels.reserve(8 * size * (this.restart + 1));
    this.coefficients = workspace.zeros(this.restart + 1);
    this.loadNorm = this.preconditionedNorm(load);
    this.origin = guess.slice();
    this.state = this.stateAt(this.origin, 0);
  }

  /** Does so many iterations, or fewer if the relative residual meets the tolerance or round-off. */
  advance(count: number, tolerance = 0): GmresState {
    const end = this.state.iteration + count;
    const goal = Math.max(tolerance, Number.EPSILON) * this.loadNorm;
    while (this.state.iteration < end && !this.state.isExact) {
      if (this.target.length === 0) this.beginCycle();
      let { iteration } = this.state;
      let isSpent: boolean;
      do isSpent = this.extend() <= goal || this.columns.length === this.restart;
      while (++iteration < end && !isSpent);
      this.state = this.stateAt(this.minimizer(), iteration);
      // The recurrence for the residual drifts from the true one, from which the next cycle starts.
      if (isSpent) this.target = [];
      if (this.state.relativeResidual <= tolerance) break;
    }
    return this.state;
  }

  release(): void {
    this.workspace.release();
  }

  private beginCycle(): void {
    this.origin = this.state.x;
    this.columns = [];
    this.rotations = [];
    this.workspace.reals(this.basis, this.matrix.size).set(this.state.residual);
    this.target = [this.join(0)[0]];
  }

  /** Preconditions vector k of the basis and makes it orthonormal to those before. Returns its coefficients. */
  private join(k: number): Float64Array {
    this.precondition(this.vector(k));
    this.workspace.kernels.orthonormalize(this.basis, this.matrix.size, k, this.coefficients);
    return this.workspace.reals(this.coefficients, k + 1).slice();
  }

  private vector(k: number): Address {
    return this.basis + 8 * k * this.matrix.size;
  }

  /** One step of Arnoldi. Returns the norm of the least preconditioned residual in the larger space. */
  private extend(): number {
    const { columns, rotations, target } = this;
    const k = columns.length;
    this.workspace.kernels.multiplyInto(this.operator, this.vector(k), this.vector(k + 1));
    const column = this.join(k + 1);
    rotations.forEach(([c, s], j) => {
      [column[j], column[j + 1]] = [c * column[j] + s * column[j + 1], c * column[j + 1] - s * column[j]];
    });
    const pivot = Math.hypot(column[k], column[k + 1]);
    // Only a singular matrix has no pivot. The new direction is then of no use.
    if (pivot === 0) return 0;
    const [c, s] = [column[k] / pivot, column[k + 1] / pivot];
    column[k] = pivot;
    columns.push(column);
    rotations.push([c, s]);
    target.push(-s * target[k]);
    target[k] *= c;
    return Math.abs(target[k + 1]);
  }

  private minimizer(): Float64Array {
    const { workspace, columns, basis, coefficients } = this;
    const weights = workspace.reals(coefficients, this.target.length);
    weights.set(this.target);
    for (let k = columns.length - 1; k >= 0; k--) {
      weights[k] /= columns[k][k];
      for (let j = 0; j < k; j++) weights[j] -= weights[k] * columns[k][j];
    }
    return workspace.transform(this.origin, (x) =>
      workspace.kernels.addCombination(basis, this.matrix.size, columns.length, coefficients, x),
    );
  }

  private preconditionedNorm(vector: Float64Array): number {
    return rootOfSquares(this.workspace.transform(vector, this.precondition));
  }

  private stateAt(x: Float64Array, iteration: number): GmresState {
    const residual = multiply(this.matrix, x);
    for (let i = 0; i < x.length; i++) residual[i] = this.load[i] - residual[i];
    const isExact =
      rootOfSquares(residual.map((r, row) => r / this.rowSizes[row])) <= ROUND_OFF * rootOfSquares(x);
    const norm = this.preconditionedNorm(residual);
    return { iteration, x, residual, relativeResidual: norm && norm / this.loadNorm, isExact };
  }
}
