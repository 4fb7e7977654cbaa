// The balance of solute in each cell, (3.1) of Vohralík (2007). The unknown is the amount B = W c + ρ ω(c) that a
// cell holds, since Freundlich's ω has no slope at 0 that Newton's method could use.
import { addBlock, zeroMatrix } from '../../fem/assemble';
import { multiply, type SparseMatrix } from '../../linalg/sparse';
import { next, NONE, previous } from '../../mesh/mesh';
import type { OptionValue } from '../../scenario';
import { centring } from '../../schemes/upwinding';
import type { Carrier } from './carrier';
import type { Cells } from './cells';
import type { Groundwater } from './equation';
import type { Balance, Balanced } from './newton';
import type { Supplies } from './supplies';

/** B as a density, from the concentrations at the corners. */
export function soluteDensities(
  { isotherm }: Groundwater,
  { sorbents }: Cells,
  water: Float64Array,
  c: Float64Array,
): Float64Array {
  const densities = new Float64Array(c.length);
  for (let k = 0; k < c.length; k++)
    densities[k] = water[k] * c[k] + (sorbents[k] && sorbents[k] * isotherm.sorbed(c[k]));
  return densities;
}

export class SoluteBalance implements Balance<Balanced> {
  readonly name = 'solute';
  readonly held: Map<number, number>;
  /** By side: the solute that passes is ofStart · c at its start + ofEnd · c at its end. */
  readonly ofStart: Float64Array;
  readonly ofEnd: Float64Array;
  /** The edges with S_DE < 0, as a share of all. Without them, and unless the flux is centred, c has no overshoot. */
  readonly negativeShare: number;
  /** By cell: what the data add, and the water that leaves by sinks and across an open boundary. */
  readonly added: Float64Array;
  readonly drained: Float64Array;
  private readonly equation: Groundwater;
  /** By cell: W and ρ, and both times λ. */
  private readonly holding: Record<'water' | 'sorbent' | 'decayingWater' | 'decayingSorbent', Float64Array>;
  private readonly old: Float64Array;
  private readonly rate: number;
  private readonly exchange: SparseMatrix;

  /** `rate` is 1/Δt, or 0 for a steady state. `old` is by cell. */
  constructor(
    equation: Groundwater,
    cells: Cells,
    { inletConcentrations, heldConcentrations }: Supplies,
    carrier: Carrier,
    convection: OptionValue,
    old: Float64Array,
    rate: number,
  ) {
    const { mesh } = cells;
    const { triangles, twins } = mesh;
    [this.equation, this.old, this.rate] = [equation, old, rate];
    const { sorbents, decays } = cells;
    const [water, sorbent] = [cells.lump(carrier.water), cells.lump(sorbents)];
    const [decayingWater, decayingSorbent] = [carrier.water, sorbents].map((of) => cells.lump(of, decays));
    this.holding = { water, sorbent, decayingWater, decayingSorbent };
    this.held = new Map(
      Array.from(heldConcentrations, ([vertex, c]) => [
        vertex,
        water[vertex] * c + sorbent[vertex] * equation.isotherm.sorbed(c),
      ]),
    );

    [this.added, this.drained] = [cells.lump(carrier.solute), cells.lump(carrier.losses)];
    if (!equation.isSoluteHeld)
      carrier.outflows.forEach((outflow, half) => {
        const side = mesh.boundarySides[half >> 1];
        const vertex = triangles[half % 2 === 0 ? next(side) : previous(side)];
        if (outflow > 0) this.drained[vertex] += outflow;
        else this.added[vertex] -= outflow * inletConcentrations.get(side)!;
      });

    const { flows } = carrier;
    const couplings = cells.couplings(carrier.dispersion, (triangle) => 3 * triangle);
    [this.ofStart, this.ofEnd] = [new Float64Array(flows.length), new Float64Array(flows.length)];
    let negative = 0;
    for (let side = 0; side < twins.length; side++) {
      const twin = twins[side];
      const coupling = couplings[side] + (twin === NONE ? 0 : couplings[twin]);
      const flow = flows[side] - (twin === NONE ? 0 : flows[twin]);
      // α_DE = max(min(S_DE, |v_DE|/2), 0)/|v_DE|.
      const downwind = centring(convection, coupling > 0 ? Math.abs(flow) / (2 * coupling) : Infinity) / 2;
      const ofEnd = flow === 0 ? 1 / 2 : flow > 0 ? downwind : 1 - downwind;
      this.ofStart[side] = flows[side] * (1 - ofEnd) + couplings[side];
      this.ofEnd[side] = flows[side] * ofEnd - couplings[side];
      // Across a right angle, a coupling is round-off beside the others.
      if (twin < side && coupling < -1e-9 * Math.abs(couplings[next(side)] + couplings[previous(side)]))
        negative++;
    }
    this.negativeShare = negative / mesh.nEdges;

    this.exchange = zeroMatrix(cells.pattern);
    const block = new Float64Array(9);
    for (let at = 0; at < triangles.length; at += 3) {
      block.fill(0);
      for (let i = 0; i < 3; i++) {
        block[4 * next(i)] += this.ofStart[at + i];
        block[3 * next(i) + previous(i)] += this.ofEnd[at + i];
        block[3 * previous(i) + next(i)] -= this.ofStart[at + i];
        block[4 * previous(i)] -= this.ofEnd[at + i];
      }
      addBlock(this.exchange, cells.space, at, 3, block);
    }
  }

  /** What decays in a cell in a unit of time. */
  decayed(vertex: number, c: number): number {
    const { decayingWater, decayingSorbent } = this.holding;
    const sorbent = decayingSorbent[vertex];
    return decayingWater[vertex] * c + (sorbent && sorbent * this.equation.isotherm.sorbed(c));
  }

  at(amounts: Float64Array): Balanced {
    const { old, rate, added, drained, exchange } = this;
    const { water, sorbent } = this.holding;
    const c = amounts.map((amount, k) => this.equation.isotherm.concentration(amount, water[k], sorbent[k]));
    const imbalances = multiply(exchange, c);
    let [turnover, cancelled] = [0, 0];
    for (let k = 0; k < c.length; k++) {
      const stored = rate * (amounts[k] - old[k]);
      const lost = drained[k] * c[k] + this.decayed(k, c[k]);
      turnover += Math.abs(imbalances[k]) + Math.abs(stored) + Math.abs(lost) + Math.abs(added[k]);
      imbalances[k] += stored + lost - added[k];
      cancelled += rate * Math.abs(amounts[k]) + Math.abs(lost);
      for (let at = exchange.rowStarts[k]; at < exchange.rowStarts[k + 1]; at++)
        cancelled += Math.abs(exchange.values[at] * c[k]);
    }
    return {
      unknowns: amounts,
      values: c,
      imbalances,
      turnover,
      cancelled,
      jacobian: () => this.jacobian(c),
    };
  }

  moved(amounts: Float64Array, changes: Float64Array, share: number): Float64Array {
    return amounts.map((amount, k) => amount + share * changes[k]);
  }

  private jacobian(c: Float64Array): SparseMatrix {
    const { water, sorbent, decayingWater, decayingSorbent } = this.holding;
    // dc/dB. A steady state has no storage to stand on where that is 0, so it takes a finite slope of ω.
    const steepest = this.rate > 0 ? Infinity : 1e8;
    const slopes = c.map(
      (value, k) =>
        1 / (water[k] + (sorbent[k] && sorbent[k] * Math.min(this.equation.isotherm.slope(value), steepest))),
    );
    const { rowStarts, columns, values } = this.exchange;
    const matrix = zeroMatrix(this.exchange);
    for (let at = 0; at < values.length; at++) matrix.values[at] = values[at] * slopes[columns[at]];
    for (let k = 0; k < c.length; k++) {
      const ofSorbed = sorbent[k] && (decayingSorbent[k] / sorbent[k]) * (1 - water[k] * slopes[k]);
      matrix.values[columns.indexOf(k, rowStarts[k])] +=
        this.rate + (this.drained[k] + decayingWater[k]) * slopes[k] + ofSorbed;
    }
    return matrix;
  }
}
