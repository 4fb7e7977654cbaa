// Newton's method with a line search, for the balances of water and of solute alike.
import { sumOf } from '../../arrays';
import { constrain } from '../../fem/assemble';
import { rootOfSquares } from '../../fem/calculus';
import { bicgstab } from '../../linalg/bicgstab';
import { SolverMemory } from '../../linalg/solver-memory';
import type { SparseMatrix } from '../../linalg/sparse';
import type { Scenario } from '../../scenario';
import { solveGeneral } from '../../schemes/solve';
import { linearize, type Linearized } from '../../time/linearization';
import { Diverged } from '../../time/problem';
import type { Cells } from './cells';
import { cellMisfits } from './gradient-estimator';

/** The cells' balances at some unknowns. */
export interface Balanced {
  unknowns: Float64Array;
  /** The heads or the concentrations. */
  values: Float64Array;
  /** What each cell lacks in a unit of time. At a held vertex, that is what comes in across the boundary. */
  imbalances: Float64Array;
  /** The sum of the sizes of the terms, and of those of the numbers that cancel in them. */
  turnover: number;
  cancelled: number;
  jacobian(): SparseMatrix;
}

export interface Balance<At extends Balanced> {
  name: string;
  /** The unknowns that the boundary fixes. */
  held: Map<number, number>;
  at(unknowns: Float64Array): At;
  moved(unknowns: Float64Array, changes: Float64Array, share: number): Float64Array;
}

/** Its two estimates are norms in space. */
export type NewtonIterate<At> = Linearized & { balanced: At };
export type Iterates<At> = { iteration: number; iterate: NewtonIterate<At> }[];

const MOST_HALVINGS = 6;
const ROUND_OFF = 4 * Number.EPSILON;
/** Of Bi-CGStab. The next iteration mends what it leaves. */
const [INNER_TOLERANCE, INNER_ITERATIONS] = [1e-12, 2000];

export class Newton {
  /** The values of the last iterate, even if the iteration has diverged. */
  latest: Float64Array = new Float64Array(0);
  private readonly scenario: Scenario;
  private readonly memory = new SolverMemory();

  constructor(scenario: Scenario) {
    this.scenario = scenario;
  }

  solve<At extends Balanced>(cells: Cells, balance: Balance<At>, guess: Float64Array): Iterates<At> {
    const name = `Newton’s method for the ${balance.name}`;
    return linearize(this.iterates(cells, balance, guess), this.scenario.nonlinear!, name);
  }

  release(): void {
    this.memory.release();
  }

  private *iterates<At extends Balanced>(
    cells: Cells,
    balance: Balance<At>,
    guess: Float64Array,
  ): Generator<NewtonIterate<At>> {
    const fixed = new Map(Array.from(balance.held.keys(), (unknown) => [unknown, 0]));
    const assess = (
      unknowns: Float64Array,
    ): { balanced: At; load: Float64Array; norm: number; measure: number } => {
      const balanced = balance.at(unknowns);
      const load = balanced.imbalances.map((imbalance) => -imbalance);
      for (const unknown of fixed.keys()) load[unknown] = 0;
      const lack = load.reduce((sum, entry) => sum + Math.abs(entry), -ROUND_OFF * balanced.cancelled);
      return { balanced, load, norm: rootOfSquares(load), measure: lack <= 0 ? 0 : lack / balanced.turnover };
    };
    const start = guess.slice();
    for (const [unknown, value] of balance.held) start[unknown] = value;
    let now = assess(start);
    this.latest = now.balanced.values;
    // A flow that has settled needs no solve.
    if (now.measure === 0) yield { balanced: now.balanced, measure: 0, linearization: 0, discretization: 0 };
    for (;;) {
      const last = now;
      const matrix = last.balanced.jacobian();
      constrain(matrix, last.load, fixed);
      const changes = this.solveLinear(cells, matrix, last.load, balance.name);
      let share = 2;
      do now = assess(balance.moved(last.balanced.unknowns, changes, (share /= 2)));
      while (!(now.norm < last.norm || now.measure === 0) && share > 2 ** -MOST_HALVINGS);
      const { balanced, measure, norm } = now;
      this.latest = balanced.values;
      // The next change will be to this one roughly as the imbalances are.
      const ratio = norm && norm / (last.norm * share);
      yield {
        balanced,
        measure,
        get linearization() {
          const squares = cells.sizes.map(
            (size, k) => size * (balanced.values[k] - last.balanced.values[k]) ** 2,
          );
          return ratio * Math.sqrt(sumOf(squares));
        },
        get discretization() {
          return rootOfSquares(cellMisfits(cells, balanced.values));
        },
      };
    }
  }

  private solveLinear({ mesh }: Cells, matrix: SparseMatrix, load: Float64Array, name: string): Float64Array {
    if (this.scenario.scheme.linear === 'bicgstab') {
      const changes = bicgstab(matrix, load, INNER_TOLERANCE, INNER_ITERATIONS);
      if (!changes) throw new Diverged(`Bi-CGStab did not converge for the ${name}`);
      return changes;
    }
    const points = new Float64Array(2 * matrix.size);
    for (let at = 0; at < points.length; at += mesh.vertices.length) points.set(mesh.vertices, at);
    const refusal = (): Diverged => new Diverged(`the linear system for the ${name} is singular`);
    return solveGeneral(matrix, load, points, refusal, this.memory);
  }
}
