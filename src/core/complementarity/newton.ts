// One Newton step on (H, Φ_μ) = 0. It solves for the increment, whose round-off is the smaller.
import { iterateUntil } from '../adapt/stopping';
import { BandSolver, halfBandwidth } from '../linalg/banded';
import { lu } from '../linalg/direct-solver';
import type { GmresState } from '../linalg/gmres';
import { gmresStates, type Schedule } from '../linalg/gmres-states';
import { SolverMemory } from '../linalg/solver-memory';
import type { SparseMatrix } from '../linalg/sparse';
import { Diverged } from '../time/problem';
import { normsOf, type Reached } from './estimates';
import { product, type PairFunction } from './functions';
import { pairRow, WIDTH, type ComplementarityProblem, type Derivatives, type Evaluation } from './problem';

export interface NewtonStep extends Reached {
  /** κ: the share of the increment that was taken. */
  length: number;
  gmresIterations: number;
  /** ε‖|A||X|‖: a residual this small may be nothing but round-off. */
  noise: number;
}

/** An interior step goes at most this share of the way to the boundary of x, y ≥ 0. */
const TO_THE_BOUNDARY = 0.99;
/** An inexact increment that must be cut shorter than this would jam the iterates against that boundary. */
const SHORTEST_INEXACT = 0.1;
/** GMRES stops at the latest at this relative preconditioned residual, and fails at this count. */
const [GMRES_TOLERANCE, MOST_GMRES] = [1e-10, 5000];
/** Its basis has this many vectors, or fewer if they would hold more than so many numbers. */
const [RESTART, LARGEST_BASIS] = [300, 25e6];
/** Nodes in a row give no wider a band. */
const NARROW = 2 * WIDTH;

/** Keeps what serves all systems of one pattern. Always `release()` it. */
export class Newton {
  private readonly share: number | null;
  private readonly memory = new SolverMemory();
  private band?: { of: Int32Array; solver: BandSolver | null };

  /** GMRES stops at η_alg ≤ share × η_lin. Null asks for a direct solver. */
  constructor(share: number | null) {
    this.share = share;
  }

  /** May throw `SingularMatrix` or `Diverged`. */
  step(problem: ComplementarityProblem, from: Evaluation, phi: PairFunction, mu: number): NewtonStep {
    const derivatives = problem.derivativesAt(from);
    const { matrix } = derivatives;
    const load = completeSystem(from, derivatives, phi, mu);
    const noise = noiseOf(matrix, from.unknowns);
    const lengthOf = (increment: Float64Array): number =>
      phi === product ? interiorLength(from, derivatives, increment) : 1;
    const moved = (increment: Float64Array, length: number): Evaluation => {
      const unknowns = from.unknowns.slice();
      for (let i = 0; i < unknowns.length; i++) unknowns[i] += length * increment[i];
      return problem.at(unknowns);
    };

    const { share } = this;
    if (share === null) {
      const increment = this.solve(matrix, load, problem.points);
      const length = lengthOf(increment);
      const point = moved(increment, length);
      // What is left of affine balances is due to round-off or to a shortened step.
      const unsolved = problem.isAffine ? point.balances : load.fill(0);
      return { point, phi, mu, unsolved, length, gmresIterations: 0, noise };
    }

    const stepTo = ({ x, residual, iteration }: GmresState, length: number): NewtonStep => {
      const unsolved = residual.map((left, row) => -length * left - (1 - length) * load[row]);
      return { point: moved(x, length), phi, mu, unsolved, length, gmresIterations: iteration, noise };
    };
    // The test is on the whole increment: a shortened one keeps 1 − κ of the residual, however long GMRES goes on.
    const { iterates, hasStalled } = iterateUntil(gmresStates(matrix, load, scheduleFor(matrix)), (state) => {
      if (state.isExact || state.relativeResidual <= GMRES_TOLERANCE) return true;
      if (share === 0 || lengthOf(state.x) < SHORTEST_INEXACT) return false;
      const { algebraic, linearization } = normsOf(stepTo(state, 1));
      return algebraic <= share * linearization;
    });
    const last = iterates.at(-1)!;
    if (hasStalled) throw new Diverged(`GMRES did not converge in ${last.iteration} iterations`);
    return stepTo(last, lengthOf(last.x));
  }

  release(): void {
    this.memory.release();
  }

  private solve(matrix: SparseMatrix, load: Float64Array, points: Float64Array): Float64Array {
    if (this.band?.of !== matrix.columns)
      this.band = {
        of: matrix.columns,
        solver: halfBandwidth(matrix) <= NARROW ? new BandSolver(matrix) : null,
      };
    return this.band.solver?.solve(matrix, load) ?? this.memory.factorOf(matrix, points, lu).solve(load);
  }
}

/** Writes ∇Φ into the rows of the pairs, and returns −(H, Φ). */
function completeSystem(
  { balances, x, y }: Evaluation,
  { matrix: { rowStarts, columns, values }, dx, dy }: Derivatives,
  phi: PairFunction,
  mu: number,
): Float64Array {
  const load = new Float64Array(balances.length);
  for (let node = 0; node < x.length; node++) {
    const [first, last] = [WIDTH * node, pairRow(node)];
    const a = phi.byX(x[node], y[node], mu);
    const b = phi.byY(x[node], y[node], mu);
    let k = rowStarts[last];
    while (columns[k] < first) k++;
    for (let i = first; i <= last; i++) {
      values[k++] = a * dx[i] + b * dy[i];
      load[i] = -balances[i];
    }
    load[last] = -phi.value(x[node], y[node], mu);
  }
  return load;
}

function noiseOf({ size, rowStarts, columns, values }: SparseMatrix, unknowns: Float64Array): number {
  let squares = 0;
  for (let row = 0, k = 0; row < size; row++) {
    let sum = 0;
    for (const end = rowStarts[row + 1]; k < end; k++) sum += Math.abs(values[k] * unknowns[columns[k]]);
    squares += sum * sum;
  }
  return Number.EPSILON * Math.sqrt(squares);
}

function interiorLength({ x, y }: Evaluation, { dx, dy }: Derivatives, increment: Float64Array): number {
  let steepest = 0;
  for (let node = 0; node < x.length; node++) {
    let changeOfX = 0;
    let changeOfY = 0;
    for (let i = WIDTH * node; i <= pairRow(node); i++) {
      changeOfX += dx[i] * increment[i];
      changeOfY += dy[i] * increment[i];
    }
    // A gap that round-off has closed cannot be kept open.
    if (x[node] > 0) steepest = Math.max(steepest, -changeOfX / x[node]);
    if (y[node] > 0) steepest = Math.max(steepest, -changeOfY / y[node]);
  }
  return Math.min(1, TO_THE_BOUNDARY / steepest);
}

/** Each of the first twenty iterates, and then one in every tenth of the way. */
const scheduleFor = ({ size }: SparseMatrix): Schedule => ({
  restart: Math.min(RESTART, Math.ceil(LARGEST_BASIS / size)),
  tolerance: GMRES_TOLERANCE,
  maxIterations: MOST_GMRES,
  batchAfter: (iteration) => Math.min(Math.max(1, Math.floor(iteration / 10)), MOST_GMRES - iteration),
});
