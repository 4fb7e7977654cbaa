// The balance of water in each cell of each layer: |D|(W − W_old)/Δt + Σ T_DE (H_D − H_E) + discharge + leakage = supply.
import { addBlock, zeroMatrix } from '../../fem/assemble';
import type { SparseMatrix } from '../../linalg/sparse';
import { segmentOf } from '../../mesh/affine-map';
import { next, previous, triangleOf } from '../../mesh/mesh';
import type { Cells } from './cells';
import type { Groundwater } from './equation';
import type { Balance, Balanced } from './newton';
import type { Supplies } from './supplies';

/** By corner. */
export interface LayerState {
  water: Float64Array;
  discharge: Float64Array;
  mobility: Float64Array;
  mobilitySlope: Float64Array;
  /** The derivative by the head of W/Δt and the discharge. */
  uptakeSlope: Float64Array;
}

export interface Water extends Balanced {
  layers: LayerState[];
  /** Downwards, as a density. Null with one layer. */
  leakage: Float64Array | null;
  /** By layer and side: T_DE (H_D − H_E), from the side's start to its end. */
  flows: Float64Array[];
}

export function layerState(
  { grounds }: Groundwater,
  { mesh, leaders }: Cells,
  layer: number,
  heads: Float64Array,
  rate: number,
): LayerState {
  const { triangles, regions, vertices, nVertices } = mesh;
  const all = [0, 1, 2, 3, 4].map(() => new Float64Array(triangles.length));
  const [water, discharge, mobility, mobilitySlope, uptakeSlope] = all;
  for (let corner = 0; corner < triangles.length; corner++) {
    if (leaders[corner] < corner) {
      for (let k = 0; k < all.length; k++) all[k][corner] = all[k][leaders[corner]];
      continue;
    }
    const vertex = triangles[corner];
    const law = grounds[regions[triangleOf(corner)]].layers[layer];
    law.at(heads[layer * nVertices + vertex], vertices[2 * vertex + 1]);
    water[corner] = law.water;
    discharge[corner] = law.discharge;
    mobility[corner] = law.mobility;
    mobilitySlope[corner] = law.mobilitySlope;
    uptakeSlope[corner] = rate * law.capacity + law.dischargeSlope;
  }
  return { water, discharge, mobility, mobilitySlope, uptakeSlope };
}

const meanAt = (values: Float64Array, at: number): number =>
  (values[at] + values[at + 1] + values[at + 2]) / 3;

export class WaterBalance implements Balance<Water> {
  readonly name = 'flow';
  readonly held: Map<number, number>;
  private readonly equation: Groundwater;
  private readonly cells: Cells;
  private readonly old: Float64Array[] | null;
  private readonly rate: number;
  /** What the data give to each cell, and the sum of its sizes. */
  private readonly given: Float64Array;
  private readonly givenSize: number;

  /** Without the old water, by layer, the flow is steady. */
  constructor(
    equation: Groundwater,
    cells: Cells,
    supplies: Supplies,
    old: Float64Array[] | null,
    length: number,
  ) {
    const { mesh } = cells;
    this.held = supplies.heldHeads;
    this.equation = equation;
    this.cells = cells;
    this.old = old;
    this.rate = old ? 1 / length : 0;
    this.given = new Float64Array(cells.layeredPattern.size);
    supplies.gains.forEach((gains, layer) => {
      const lost = cells.lump(supplies.losses[layer]);
      this.given.set(
        cells.lump(gains).map((gain, k) => gain - lost[k]),
        layer * mesh.nVertices,
      );
    });
    for (const [side, inflow] of supplies.inflows)
      for (const corner of [next(side), previous(side)])
        this.given[mesh.triangles[corner]] += (inflow * segmentOf(mesh, side).length) / 2;
    this.givenSize = this.given.reduce((sum, entry) => sum + Math.abs(entry), 0);
  }

  at(heads: Float64Array): Water {
    const { equation, cells, old, rate } = this;
    const { triangles, nVertices } = cells.mesh;
    const imbalances = this.given.map((entry) => -entry);
    const sums = { turnover: this.givenSize, cancelled: 0 };
    const layers = cells.transmissions.map((_, layer) => layerState(equation, cells, layer, heads, rate));
    const flows = cells.transmissions.map((transmissions, layer) => {
      const { water, discharge, mobility, uptakeSlope } = layers[layer];
      const flows = new Float64Array(triangles.length);
      const offset = layer * nVertices;
      let [turnover, cancelled] = [0, 0];
      for (let k = 0; k < triangles.length; k++) {
        const third = cells.areas[triangleOf(k)] / 3;
        const taken = third * (discharge[k] + (old ? rate * (water[k] - old[layer][k]) : 0));
        const from = offset + triangles[next(k)];
        const to = offset + triangles[previous(k)];
        const transmission = transmissions[k] * meanAt(mobility, k - (k % 3));
        flows[k] = transmission * (heads[from] - heads[to]);
        imbalances[offset + triangles[k]] += taken;
        imbalances[from] += flows[k];
        imbalances[to] -= flows[k];
        turnover += Math.abs(taken) + Math.abs(flows[k]);
        cancelled +=
          Math.abs(transmission * heads[from]) +
          third * (rate * water[k] + uptakeSlope[k] * Math.abs(heads[offset + triangles[k]]));
      }
      sums.turnover += turnover;
      sums.cancelled += cancelled;
      return flows;
    });
    const leakage = layers.length > 1 ? new Float64Array(triangles.length) : null;
    this.forEachLeak(heads, (corner, upper, lower, third, [leakance]) => {
      leakage![corner] = leakance * (heads[upper] - heads[lower]);
      imbalances[upper] += third * leakage![corner];
      imbalances[lower] -= third * leakage![corner];
      sums.cancelled += third * leakance * Math.abs(heads[upper]);
    });
    const jacobian = (): SparseMatrix => this.jacobian(heads, layers);
    return {
      unknowns: heads,
      values: heads,
      imbalances,
      ...sums,
      layers,
      leakage,
      flows,
      jacobian,
    };
  }

  moved(heads: Float64Array, changes: Float64Array, share: number): Float64Array {
    const { mesh, leaders } = this.cells;
    const moved = heads.map((head, k) => head + share * changes[k]);
    if (!this.equation.isSection) return moved;
    // Between two soils the shorter step counts.
    mesh.triangles.forEach((vertex, corner) => {
      if (leaders[corner] < corner) return;
      const [layer] = this.equation.grounds[mesh.regions[triangleOf(corner)]].layers;
      const own = layer.moved(heads[vertex], share * changes[vertex], mesh.vertices[2 * vertex + 1]);
      moved[vertex] = Math.min(moved[vertex], own);
    });
    return moved;
  }

  private forEachLeak(
    heads: Float64Array,
    visit: (corner: number, upper: number, lower: number, third: number, leakance: Float64Array) => void,
  ): void {
    const { mesh, areas } = this.cells;
    const { grounds } = this.equation;
    if (!grounds[0].leakance) return;
    const leakance = new Float64Array(3);
    mesh.triangles.forEach((vertex, corner) => {
      grounds[mesh.regions[triangleOf(corner)]].leakance!(
        heads[vertex],
        heads[mesh.nVertices + vertex],
        leakance,
      );
      visit(corner, vertex, mesh.nVertices + vertex, areas[triangleOf(corner)] / 3, leakance);
    });
  }

  private jacobian(heads: Float64Array, layers: LayerState[]): SparseMatrix {
    const { mesh, areas, transmissions, layeredPattern } = this.cells;
    const matrix = zeroMatrix(layeredPattern);
    const block = new Float64Array(9);
    const local = { dofs: new Int32Array(3), signs: Int8Array.of(1, 1, 1) };
    const { dofs } = local;
    layers.forEach(({ mobility, mobilitySlope, uptakeSlope }, layer) => {
      for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++, at += 3) {
        const mean = meanAt(mobility, at);
        for (let k = 0; k < 9; k++) block[k] = 0;
        for (let i = 0; i < 3; i++) dofs[i] = layer * mesh.nVertices + mesh.triangles[at + i];
        for (let i = 0; i < 3; i++) {
          const from = next(i);
          const to = previous(i);
          const drop = heads[dofs[from]] - heads[dofs[to]];
          const transmission = transmissions[layer][at + i];
          block[4 * i] += (areas[triangle] * uptakeSlope[at + i]) / 3;
          for (let j = 0; j < 3; j++) {
            const direct = j === i ? 0 : j === from ? mean : -mean;
            const slope = transmission * (direct + (mobilitySlope[at + j] * drop) / 3);
            block[3 * from + j] += slope;
            block[3 * to + j] -= slope;
          }
        }
        addBlock(matrix, local, 0, 3, block);
      }
    });
    this.forEachLeak(heads, (_, upper, lower, third, leakance) => {
      const drop = heads[upper] - heads[lower];
      dofs[0] = upper;
      dofs[1] = lower;
      block[2] = -(block[0] = third * (leakance[1] * drop + leakance[0]));
      block[3] = -(block[1] = third * (leakance[2] * drop - leakance[0]));
      addBlock(matrix, local, 0, 2, block);
    });
    return matrix;
  }
}
