import { loadMoments } from '../data/residual';
import { dubinerBasis } from '../fem/broken-space';
import { dimension } from '../fem/dubiner';
import { Face } from '../fem/face';
import { traceTable } from '../fem/reference';
import type { SparseMatrix } from '../linalg/sparse';
import { NONE, triangleOf } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { NormalFluxes } from '../schemes/normal-fluxes';
import type { Coupling } from './couplings';
import type { VaryingSpace } from './space';

/** The interior penalty scheme on one mesh. */
export interface Discretization {
  space: VaryingSpace;
  data: DiscreteData;
  couplings: Coupling[];
  /** ϑ, the factor of −{K∇v·n}⟦u⟧. */
  theta: number;
}

export interface System {
  matrix: SparseMatrix;
  load: Float64Array;
  /** What was added to the first entry of the matrix: without a Dirichlet side, it fixes the constant. */
  anchor: number;
}

/** A matrix with a full block for each triangle and each pair of neighbours. */
class BlockMatrix {
  readonly matrix: SparseMatrix;
  private readonly starts: Int32Array;
  /** For each triangle: where in each of its rows the columns of a neighbour start. */
  private readonly offsets: Map<number, number>[];

  constructor({ starts, degrees, faces, nDofs }: VaryingSpace) {
    const neighbours = Array.from(degrees, (_, triangle) => [triangle]);
    for (const { side, other } of faces) {
      if (other === NONE) continue;
      neighbours[triangleOf(side)].push(triangleOf(other));
      neighbours[triangleOf(other)].push(triangleOf(side));
    }
    const rowStarts = new Int32Array(nDofs + 1);
    this.starts = starts;
    this.offsets = neighbours.map((list, triangle) => {
      const offsets = new Map<number, number>();
      let width = 0;
      for (const neighbour of list.sort((a, b) => a - b)) {
        offsets.set(neighbour, width);
        width += dimension(degrees[neighbour]);
      }
      for (let row = starts[triangle]; row < starts[triangle + 1]; row++)
        rowStarts[row + 1] = rowStarts[row] + width;
      return offsets;
    });
    const columns = new Int32Array(rowStarts[nDofs]);
    for (let triangle = 0, k = 0; triangle < degrees.length; triangle++) {
      for (let row = starts[triangle]; row < starts[triangle + 1]; row++) {
        for (const neighbour of neighbours[triangle])
          for (let column = starts[neighbour]; column < starts[neighbour + 1]; column++)
            columns[k++] = column;
      }
    }
    this.matrix = { size: nDofs, rowStarts, columns, values: new Float64Array(columns.length) };
  }

  /** Adds a block, by rows, whose unknowns are those of these triangles in turn. */
  add(triangles: number[], block: Float64Array): void {
    const { starts } = this;
    const { rowStarts, values } = this.matrix;
    let k = 0;
    for (const test of triangles) {
      for (let row = starts[test]; row < starts[test + 1]; row++) {
        for (const trial of triangles) {
          const at = rowStarts[row] + this.offsets[test].get(trial)!;
          for (let j = 0; j < starts[trial + 1] - starts[trial]; j++) values[at + j] += block[k++];
        }
      }
    }
  }
}

/** The form of `schemes/dg-system.ts`, with its edge terms summed over sub-faces. */
export function assembleSystem({ space, data, couplings, theta }: Discretization): System {
  const { mesh, degree, degrees, starts } = space;
  const [n, m] = [dimension(degree), degree + 1];
  const blocks = new BlockMatrix(space);
  const load = new Float64Array(space.nDofs);
  const moments = loadMoments(mesh, data, degree);
  const block = new Float64Array(n * n);
  degrees.forEach((own, triangle) => {
    load.set(moments.subarray(triangle * n, triangle * n + dimension(own)), starts[triangle]);
    data.conductivity.stiffness(triangle, dubinerBasis(own), block);
    blocks.add([triangle], block);
  });

  const face = new Face(2 * n, degree);
  const fluxes = new NormalFluxes(mesh, data.conductivity);
  const traces = [0, 1, 2].map((side) =>
    Float64Array.from(dubinerBasis(degree).functions.flatMap((v) => [...traceTable(degree, side).times(v)])),
  );
  const beyond = new Float64Array(n * m);
  for (const { side, other, length, weight, penalty, transfer, prescribed } of couplings) {
    const triangle = triangleOf(side);
    Object.assign(face, { size: dimension(degrees[triangle]), length, penalty });
    face.jumps.set(traces[side % 3]);
    fluxes.write(side, degree, weight, face.averages, 0);
    if (prescribed) face.addDataTo(load, starts[triangle], prescribed, theta);
    else {
      face.jumps.fill(0, face.size * m);
      face.averages.fill(0, face.size * m);
      fluxes.write(other, degree, 1 - weight, beyond, 0);
      for (let j = 0; j < dimension(degrees[triangleOf(other)]); j++, face.size++) {
        transfer.addTo(face.jumps, face.size * m, traces[other % 3], j * m, -1);
        transfer.addTo(face.averages, face.size * m, beyond, j * m, -1);
      }
    }
    blocks.add(prescribed ? [triangle] : [triangle, triangleOf(other)], face.matrix(theta));
  }
  const { matrix } = blocks;
  const anchor = data.isPureNeumann ? matrix.values[0] || data.conductivity.greatest(0) : 0;
  matrix.values[0] += anchor;
  return { matrix, load, anchor };
}
