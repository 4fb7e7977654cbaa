// One solve, with the estimates of its iterates.
import { gradient, normsOf, rootOfSquares } from '../../fem/calculus';
import { blend } from '../../fem/piecewise-polynomial';
import { transfer } from '../../fem/transfer';
import type { SolverMemory } from '../../linalg/solver-memory';
import { mapValues } from '../../map-values';
import type { Scenario } from '../../scenario';
import { bounds, partsOf, type Parts, type Shares, type TermId } from './bounds';
import { levelOf, type Level } from './level';
import { solveContact, type Candidate, type Sizes } from './newton';
import type { Slab } from './slab';
import { guessFrom } from './start';
import { stateOf } from './system';
import { measure, type Measured } from './terms';

/** What is kept of an iterate's estimate. */
interface Judged {
  sizes: Record<TermId, number>;
  parts: Sizes;
  shares: Parts;
  indicators: Shares;
}

export interface Solution {
  slab: Slab;
  candidates: Candidate<Judged>[];
  /** Of the last candidate. */
  level: Level;
  measured(): Measured;
}

export const levelAt = ({ mesh, system }: Slab, unknowns: Float64Array): Level =>
  levelOf(mesh, system.nodes, stateOf(system, unknowns));

export function solveSlab(
  scenario: Scenario,
  slab: Slab,
  earlier: Level | null,
  memory: SolverMemory,
): Solution {
  const none = new Float64Array(slab.mesh.nTriangles);
  let latest: Measured;
  function judge(unknowns: Float64Array, isSolved: boolean): Judged {
    const { terms } = (latest = measure(slab, levelAt(slab, unknowns), isSolved));
    const shares = partsOf(terms);
    return {
      sizes: mapValues(terms, rootOfSquares),
      parts: mapValues(shares, rootOfSquares),
      shares,
      indicators: slab.before ? shares.discretization : bounds[scenario.estimator.id](terms, none, none),
    };
  }
  const candidates = solveContact(scenario, slab.system, guessFrom(earlier, slab.system), judge, memory);
  const last = candidates.at(-1)!;
  // Candidates are judged in order until the report asks for earlier ones.
  return { slab, candidates, level: levelAt(slab, last.unknowns), measured: () => (last.verdict(), latest) };
}

/** |||u_h|||² at the end of the step, and the root of its integral over the step. */
export function energyOf(
  { membranes, before, mesh, common, length }: Slab,
  level: Level,
): { energy: number; size: number } {
  const [energy, middle, change] = [
    [0, 1],
    [1 / 2, 1 / 2],
    [-1, 1],
  ].map(([first, second]) =>
    membranes.pair.reduce((sum, { tension }, index) => {
      const now = transfer(level.u[index], mesh, common);
      const u = blend([first, before ? transfer(before.u[index], before.mesh, common) : now], [second, now]);
      return normsOf(common, gradient(common, u)).reduce(
        (total, norm, k) => total + tension[common.regions[k]] * norm ** 2,
        sum,
      );
    }, 0),
  );
  return { energy, size: Math.sqrt(length * (middle + change / 12)) };
}
