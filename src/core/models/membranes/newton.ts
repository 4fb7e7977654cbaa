// The semismooth Newton method on (F − EX, C(x, y)) = 0, with a direct solver or with GMRES inside.
import { iterateUntil } from '../../adapt/stopping';
import { rootOfSquares } from '../../fem/calculus';
import { gmresStates } from '../../linalg/gmres-states';
import type { SolverMemory } from '../../linalg/solver-memory';
import { multiply, type SparseMatrix } from '../../linalg/sparse';
import type { Scenario } from '../../scenario';
import { solveGeneral } from '../../schemes/solve';
import { linearize, type Linearized } from '../../time/linearization';
import { Diverged } from '../../time/problem';
import { withContactRows, type ContactSystem } from './system';

/** The classical rule for GMRES, as a share of the preconditioned residual that it starts from. */
const LINEAR_TOLERANCE = 1e-11;
const MOST_LINEAR = 5000;
const ROUND_OFF = 16 * Number.EPSILON;

/** Both functions are homogeneous, so C = a x + b y with their derivatives a and b. */
function slopesOf(isMin: boolean, unknowns: Float64Array): Float64Array[] {
  const m = unknowns.length / 3;
  const [a, b] = [new Float64Array(m), new Float64Array(m)];
  for (let l = 0; l < m; l++) {
    const x = unknowns[l] - unknowns[m + l];
    const y = unknowns[2 * m + l];
    const radius = isMin ? 0 : Math.hypot(x, y);
    a[l] = isMin ? Number(x <= y) : (radius && x / radius) - 1;
    b[l] = isMin ? Number(x > y) : (radius && y / radius) - 1;
  }
  return [a, b];
}

export interface Sizes {
  discretization: number;
  linearization: number;
  algebraic: number;
}

export interface Candidate<Verdict> {
  unknowns: Float64Array;
  /** The Newton steps and the GMRES iterations so far. */
  newton: number;
  gmres: number;
  /** Computed when it is first asked for. */
  verdict(): Verdict;
}

/** Some of the iterates in order, up to the one that the rules accept. `judge` is told if EX = F holds. */
export function solveContact<Verdict extends { parts: Sizes }>(
  { scheme, nonlinear }: Scenario,
  system: ContactSystem,
  guess: Float64Array,
  judge: (unknowns: Float64Array, isSolved: boolean) => Verdict,
  memory: SolverMemory,
): Candidate<Verdict>[] {
  const counts = { newton: 0, gmres: 0 };
  const isDirect = scheme.linear === 'direct';

  function candidateAt(unknowns: Float64Array): Candidate<Verdict> {
    let verdict: Verdict | undefined;
    return { unknowns, ...counts, verdict: () => (verdict ??= judge(unknowns, isDirect)) };
  }

  /** The size of a residual that is all round-off is zero. */
  function linearizedAt(unknowns: Float64Array): {
    matrix: SparseMatrix;
    residual: Float64Array;
    size: number;
  } {
    const [a, b] = slopesOf(scheme.complementarity === 'min', unknowns);
    const matrix = withContactRows(system, a, b);
    const residual = multiply(matrix, unknowns).map((value, row) => system.load[row] - value);
    const noise = multiply({ ...matrix, values: matrix.values.map(Math.abs) }, unknowns.map(Math.abs));
    const size = rootOfSquares(residual);
    return { matrix, residual, size: size <= ROUND_OFF * rootOfSquares(noise) && size < Infinity ? 0 : size };
  }

  function byGmres(from: Float64Array, matrix: SparseMatrix, residual: Float64Array): Candidate<Verdict>[] {
    const earlier = counts.gmres;
    const states = gmresStates(matrix, residual, {
      restart: 100,
      tolerance: LINEAR_TOLERANCE,
      maxIterations: MOST_LINEAR,
      batchAfter: () => Math.round(Number(scheme.batch)),
    });
    function* batches(): Generator<Candidate<Verdict> & { isSolved: boolean }> {
      for (const { x, iteration, relativeResidual, isExact } of states) {
        if (!Number.isFinite(relativeResidual))
          throw new Diverged('GMRES left the range of floating-point numbers');
        counts.gmres = earlier + iteration;
        const isSolved = isExact || relativeResidual <= LINEAR_TOLERANCE;
        yield { ...candidateAt(x.map((update, k) => from[k] + update)), isSolved };
      }
    }
    const { iterates, hasStalled } = iterateUntil(batches(), ({ verdict, isSolved }) => {
      if (isSolved || nonlinear!.stopping === 'classical') return isSolved;
      const { algebraic, discretization, linearization } = verdict().parts;
      return algebraic <= Number(scheme.algebraicShare) * Math.max(discretization, linearization);
    });
    if (hasStalled) throw new Diverged(`GMRES did not converge in ${MOST_LINEAR} iterations`);
    return iterates;
  }

  function* steps(): Generator<Linearized & { candidates: Candidate<Verdict>[] }> {
    let [unknowns, current] = [guess, linearizedAt(guess)];
    const first = current.size;
    for (;;) {
      const { matrix, residual, size } = current;
      const from = unknowns;
      if (size !== 0) counts.newton++;
      const candidates =
        size === 0
          ? [candidateAt(from)]
          : isDirect
            ? [
                candidateAt(
                  solveGeneral(matrix, residual, system.points, undefined, memory).map(
                    (update, k) => from[k] + update,
                  ),
                ),
              ]
            : byGmres(from, matrix, residual);
      const last = candidates.at(-1)!;
      [unknowns, current] = [last.unknowns, linearizedAt(last.unknowns)];
      yield {
        candidates,
        measure: current.size === 0 ? 0 : current.size / first,
        get linearization() {
          return last.verdict().parts.linearization;
        },
        get discretization() {
          return last.verdict().parts.discretization;
        },
      };
    }
  }
  return linearize(steps(), nonlinear!, 'Newton’s method').flatMap(({ iterate }) => iterate.candidates);
}
