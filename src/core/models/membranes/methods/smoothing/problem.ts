// μ_α S u_α ∓ |K|λ = F_α, with x = u₁ − u₂ and y = λ. A node's unknowns are u₁, u₂ and λ.
import {
  pointsOfUnknowns,
  WIDTH,
  type ComplementarityProblem,
  type Evaluation,
} from '../../../../complementarity/problem';
import type { Display } from '../../../../complementarity/record';
import { dot } from '../../../../fem/table';
import type { Frame } from '../../../../frame';
import { multiply, type SparseMatrix } from '../../../../linalg/sparse';
import { NONE } from '../../../../mesh/mesh';
import { SIGNS } from '../../equation';

/** The membranes on cells or on vertices. */
export interface Discretized extends Omit<Display, 'readingsOf'> {
  /** μS of each membrane. `free` lists the rows that are nodes, and `places` has the node of each row, or NONE. */
  blocks: SparseMatrix[];
  free: Int32Array;
  places: Int32Array;
  /** F₁, then F₂. */
  load: Float64Array;
  volumes: Float64Array;
  /** x and y of each node. */
  centres: Float64Array;
  /** The greatest height at which the upper membrane is held, and the least of the lower one. */
  rim: number[];
  linesOf?(point: Evaluation): Frame['lines'];
}

/** For interior points: the first gap where the rim has none, and the least first force. */
const [INTERIOR_GAP, INTERIOR_FORCE] = [0.1, 0.5];

/** Flat membranes. Interior points crawl up from a force that is far too small, so theirs is a typical (f₂ − f₁)/2. */
export function firstGuess(
  { rim: [upper, lower], volumes, load }: Discretized,
  isInterior: boolean,
): Float64Array {
  const m = volumes.length;
  let own = [upper, lower, 0];
  if (isInterior) {
    const forces = volumes.map((volume, node) => (load[m + node] - load[node]) / (2 * volume));
    own = [
      upper > lower ? upper : lower + INTERIOR_GAP,
      lower,
      Math.max(INTERIOR_FORCE, forces.sort()[m >> 1]),
    ];
  }
  return new Float64Array(WIDTH * m).map((_, i) => own[i % WIDTH]);
}

/** Each node has a full diagonal block, so that ILU(0) finds the pivot of its pair. */
function interleaved({ blocks, free, places, volumes }: Discretized): SparseMatrix {
  const size = WIDTH * free.length;
  const rowStarts = new Int32Array(size + 1);
  const columns = new Int32Array(2 * blocks[0].columns.length + WIDTH * size);
  const values = new Float64Array(columns.length);
  for (let node = 0, count = 0; node < free.length; node++) {
    blocks.forEach((block, part) => {
      for (let k = block.rowStarts[free[node]]; k < block.rowStarts[free[node] + 1]; k++) {
        const other = places[block.columns[k]];
        if (other === NONE) continue;
        values[other === node ? count + part : count] = block.values[k];
        if (other !== node) columns[count++] = WIDTH * other + part;
        else {
          for (let i = 0; i < WIDTH; i++) columns[count++] = WIDTH * node + i;
          values[count - 1] = -SIGNS[part] * volumes[node];
        }
      }
      rowStarts[WIDTH * node + part + 1] = count;
    });
    for (let i = 0; i < WIDTH; i++) columns[count++] = WIDTH * node + i;
    rowStarts[WIDTH * (node + 1)] = count;
  }
  return {
    size,
    rowStarts,
    columns: columns.slice(0, rowStarts[size]),
    values: values.slice(0, rowStarts[size]),
  };
}

export function contactProblem(discretized: Discretized): ComplementarityProblem {
  const { load, centres, volumes } = discretized;
  const m = volumes.length;
  const matrix = interleaved(discretized);
  const repeated = (own: number[]): Float64Array =>
    new Float64Array(matrix.size).map((_, i) => own[i % WIDTH]);
  const derivatives = { matrix, dx: repeated([1, -1, 0]), dy: repeated([0, 0, 1]) };
  return {
    isAffine: true,
    points: pointsOfUnknowns(centres),
    derivativesAt: () => derivatives,
    at(unknowns) {
      const balances = multiply(matrix, unknowns);
      const [x, y] = [new Float64Array(m), new Float64Array(m)];
      for (let node = 0, at = 0; node < m; node++, at += WIDTH) {
        balances[at] -= load[node];
        balances[at + 1] -= load[m + node];
        balances[at + 2] = 0;
        x[node] = unknowns[at] - unknowns[at + 1];
        y[node] = unknowns[at + 2];
      }
      return { unknowns, balances, x, y };
    },
  };
}

export function contactReadings({ volumes }: Discretized, { x, y }: Evaluation): Record<string, number> {
  let contact = 0;
  for (let node = 0; node < x.length; node++) if (x[node] <= y[node]) contact += volumes[node];
  return { contact, force: dot(volumes, y) };
}
