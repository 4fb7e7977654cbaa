// One solve: first the flow, then the transport in it.
import { sumOf } from '../../arrays';
import { formatPoint, InputError } from '../../input-error';
import { unreachedTriangle } from '../../mesh/components';
import { NONE, triangleOf, type Mesh } from '../../mesh/mesh';
import { dirichletSides } from '../../data/dirichlet';
import type { Scenario } from '../../scenario';
import { Diverged, type Interval } from '../../time/problem';
import { carrierOf, type Carrier } from './carrier';
import { Cells } from './cells';
import { compileGroundwater, type Groundwater, type Spot } from './equation';
import { layerState, WaterBalance, type Water } from './flow';
import { meanOver } from './footprint';
import { Newton, type Balanced, type Iterates } from './newton';
import { SoluteBalance } from './solute';
import { suppliesOver, type Supplies } from './supplies';

export interface Solved {
  cells: Cells;
  supplies: Supplies;
  flow: Water;
  flowIterations: number;
  /** Null where there is no solute. */
  transport: { carrier: Carrier; balance: SoluteBalance; balanced: Balanced } | null;
  /** The watched quantity at the vertices, and the iterates that led to it. */
  values: Float64Array;
  iterates: Iterates<Balanced>;
}

/** The last step's state, on this step's mesh. Amounts are densities. */
export interface Past {
  water: Float64Array[];
  solute: Float64Array;
  heads: Float64Array;
}

export const AT_START: Interval = { from: 0, to: 0, length: 0 };
/** On the way to a steady state: the first step in days, and the most solves. */
const [FIRST_STEP, MOST_STEPS] = [0.01, 60];

class DryWell extends Diverged {
  readonly well: Spot;

  constructor(well: Spot, isSection: boolean) {
    const level = isSection
      ? 'the water table lies below it'
      : 'the head there has fallen to the aquifer’s bottom';
    super(`${well.name} at ${formatPoint(...well.at)} is pumped dry: ${level}. Lower its rate, or move it`);
    this.well = well;
  }
}

/** Where no shorter step can help, a failed iteration is a fault of the data. */
export function orRefusal<Result>(solve: () => Result): Result {
  try {
    return solve();
  } catch (error) {
    if (error instanceof DryWell)
      throw new InputError(`model.sites[${error.well.index}].data.rate`, error.message, {
        point: error.well.at,
      });
    throw error instanceof Diverged
      ? new InputError('model', `no steady state was found: ${error.message}`)
      : error;
  }
}

export class Simulation {
  readonly equation: Groundwater;
  private readonly scenario: Scenario;
  private readonly known = new WeakMap<Mesh, Cells>();
  private readonly ofFlow: Newton;
  private readonly ofSolute: Newton;

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.equation = compileGroundwater(scenario);
    this.ofFlow = new Newton(scenario);
    this.ofSolute = new Newton(scenario);
  }

  countDofs({ nVertices }: Mesh): number {
    return nVertices * (this.equation.conditions.length + Number(this.equation.hasSolute));
  }

  cellsOf(mesh: Mesh): Cells {
    if (!this.known.has(mesh))
      this.known.set(mesh, new Cells(mesh, this.equation, this.scenario.scheme.flux === 'two-point'));
    return this.known.get(mesh)!;
  }

  /** Steady, where there is no past. */
  solve(cells: Cells, interval: Interval, past: Past | null): Solved {
    const { equation } = this;
    const supplies = suppliesOver(equation, cells, interval);
    const ofFlow = past
      ? this.flow(cells, supplies, past.heads, past.water, interval.length, true)
      : this.steadyFlow(cells, supplies);
    const { iteration: flowIterations, iterate } = ofFlow.at(-1)!;
    const flow = iterate.balanced;
    const values = flow.values.subarray(0, cells.mesh.nVertices);
    const solved = { cells, supplies, flow, flowIterations, values, iterates: ofFlow };
    if (!equation.hasSolute) return { ...solved, transport: null };

    const carrier = carrierOf(equation, cells, supplies, flow);
    const old = past ? cells.lump(past.solute) : new Float64Array(values.length);
    const rate = past ? 1 / interval.length : 0;
    const balance = new SoluteBalance(
      equation,
      cells,
      supplies,
      carrier,
      this.scenario.scheme.convection,
      old,
      rate,
    );
    let iterates: Iterates<Balanced>;
    try {
      iterates = this.ofSolute.solve(cells, balance, old);
    } catch (error) {
      if (past || !(error instanceof Diverged)) throw error;
      throw new Diverged(
        `${error.message}. Solute that can neither leave nor decay piles up for ever; run in time`,
      );
    }
    const { balanced } = iterates.at(-1)!.iterate;
    return {
      ...solved,
      transport: { carrier, balance, balanced },
      ...(equation.watched === 'concentration' && { values: balanced.values, iterates }),
    };
  }

  /** From the mean of the fixed heads. If Newton's method fails, ever longer steps in time bring it closer. */
  steadyFlow(cells: Cells, supplies: Supplies): Iterates<Water> {
    const { mesh } = cells;
    if (unreachedTriangle(mesh, dirichletSides(mesh, this.equation.conditions[0]).map(triangleOf)) !== NONE)
      throw new InputError(
        'model.boundary',
        'steady flow needs a fixed head on some edge, or nothing sets the level of the water; fix one, or run in time from a given head',
      );
    const fixed = [...supplies.heldHeads.values()];
    let heads: Float64Array = new Float64Array(cells.layeredPattern.size).fill(sumOf(fixed) / fixed.length);
    let length = Infinity;
    for (let count = 1, step = FIRST_STEP; ; count++) {
      const old = length === Infinity ? null : this.waterAt(cells, heads);
      try {
        const iterates = this.flow(cells, supplies, heads, old, length);
        if (!old) return iterates;
        heads = iterates.at(-1)!.iterate.balanced.values;
        step *= 4;
        length = count % 4 === 0 || count >= MOST_STEPS ? Infinity : step;
      } catch (error) {
        if (!(error instanceof Diverged) || error instanceof DryWell || count >= MOST_STEPS) throw error;
        length = old ? (step /= 8) : step;
      }
    }
  }

  /** By layer, as densities. */
  waterAt(cells: Cells, heads: Float64Array): Float64Array[] {
    return cells.transmissions.map((_, layer) => layerState(this.equation, cells, layer, heads, 0).water);
  }

  release(): void {
    this.ofFlow.release();
    this.ofSolute.release();
  }

  /** A step `isInTime` unless it only leads towards a steady state. */
  private flow(
    cells: Cells,
    supplies: Supplies,
    guess: Float64Array,
    old: Float64Array[] | null,
    length: number,
    isInTime = false,
  ): Iterates<Water> {
    const balance = new WaterBalance(this.equation, cells, supplies, old, length);
    let iterates: Iterates<Water>;
    try {
      iterates = this.ofFlow.solve(cells, balance, guess);
    } catch (error) {
      if (!(error instanceof Diverged)) throw error;
      // Under a pump, dry soil has no head that would balance it.
      if (this.equation.isSection && old) this.requireWetWells(cells, supplies, guess);
      // Nor has a pump that is far too strong, and the iterates sink below the bottom.
      if (isInTime) this.requireWetWells(cells, supplies, this.ofFlow.latest);
      if (supplies.heldHeads.size > 0) throw error;
      throw new Diverged(`${error.message}. No edge has a fixed head, so the ground may be full or empty`);
    }
    this.requireWetWells(cells, supplies, iterates.at(-1)!.iterate.balanced.values);
    return iterates;
  }

  /** One pump can drain the other wells too, so the deepest is named. */
  private requireWetWells({ mesh, footprints }: Cells, { rates }: Supplies, heads: Float64Array): void {
    const { spots, grounds, isSection } = this.equation;
    const levels = spots.map((spot, k) => {
      if (rates[k].pumped === 0) return Infinity;
      const depths = footprints[k].map((patch) => {
        const layer = grounds[mesh.regions[patch.triangle]].layers[spot.layer!];
        const offset = spot.layer! * mesh.nVertices;
        return meanOver(
          mesh,
          [patch],
          (vertex) => heads[offset + vertex] - layer.floor(mesh.vertices[2 * vertex + 1]),
        );
      });
      return sumOf(depths);
    });
    const lowest = Math.min(...levels);
    if (lowest <= 0) throw new DryWell(spots[levels.indexOf(lowest)], isSection);
  }
}
