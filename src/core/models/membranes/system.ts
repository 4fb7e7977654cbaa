// The discrete problem: EX = F, x ≥ 0, y ≥ 0, x·y = 0. X holds u₁, then u₂, then y at the m free nodes. There x is the
// gap u₁ − u₂, and y is the force's moment against the node's shape function.
import type { Conductivity } from '../../data/conductivity';
import { loadMoments, type Load } from '../../data/residual';
import { addMass, addStiffness, assembleLoad, patternOfSpace, zeroMatrix } from '../../fem/assemble';
import { multiply, type SparseMatrix } from '../../linalg/sparse';
import { NONE, type Mesh } from '../../mesh/mesh';
import { discretize } from '../diffusion/discrete-data';
import { SIGNS, type Membranes } from './equation';
import { nodesOf, rimValues, type Nodes } from './nodes';

export interface Operator {
  nodes: Nodes;
  /** μS + M/τ of each membrane, on all nodes. */
  blocks: SparseMatrix[];
  /** E over m rows of zeros. Row l of these has room for u₁, u₂ and y at node l, so ILU(0) finds its pivot. */
  matrix: SparseMatrix;
  /** A place for each unknown, for the direct solver. */
  points: Float64Array;
}

export interface ContactSystem extends Operator {
  /** F over m zeros. */
  load: Float64Array;
  /** Each membrane's Dirichlet data, on all nodes. */
  rims: Float64Array[];
}

/** `rate` is 1/τ, or 0 at rest. */
export function operatorOf(nodes: Nodes, tensions: Conductivity[], rate: number): Operator {
  const { free, places } = nodes;
  const m = free.length;
  const pattern = patternOfSpace(nodes);
  const blocks = tensions.map((tension) => {
    const block = zeroMatrix(pattern);
    addStiffness(block, nodes, tension);
    if (rate > 0) addMass(block, nodes, rate);
    return block;
  });
  const rowStarts = new Int32Array(3 * m + 1);
  const columns = new Int32Array(2 * pattern.columns.length + 5 * m);
  const values = new Float64Array(columns.length);
  let count = 0;
  const append = (column: number, value: number): void => {
    columns[count] = column;
    values[count++] = value;
  };
  blocks.forEach((block, index) =>
    free.forEach((node, l) => {
      for (let k = pattern.rowStarts[node]; k < pattern.rowStarts[node + 1]; k++)
        if (places[pattern.columns[k]] !== NONE)
          append(index * m + places[pattern.columns[k]], block.values[k]);
      append(2 * m + l, -SIGNS[index]);
      rowStarts[index * m + l + 1] = count;
    }),
  );
  for (let l = 0; l < m; l++) {
    for (let part = 0; part < 3; part++) append(part * m + l, 0);
    rowStarts[2 * m + l + 1] = count;
  }
  const matrix = { size: 3 * m, rowStarts, columns: columns.slice(0, count), values: values.slice(0, count) };
  const points = new Float64Array(6 * m).map((_, k) => nodes.points[2 * free[(k >> 1) % m] + (k % 2)]);
  return { nodes, blocks, matrix, points };
}

/** The rim is taken at the time that its formulas are set to. */
export function systemOf(operator: Operator, { pair }: Membranes, loads: Load[]): ContactSystem {
  const { nodes, blocks } = operator;
  const rims = pair.map(({ conditions }) => rimValues(nodes, conditions));
  const load = new Float64Array(operator.matrix.size);
  loads.forEach((own, index) => {
    const given = assembleLoad(nodes, loadMoments(nodes.mesh, own, nodes.basis.degree));
    const held = multiply(blocks[index], rims[index]);
    nodes.free.forEach((node, l) => (load[index * nodes.free.length + l] = given[node] - held[node]));
  });
  return { ...operator, load, rims };
}

export function steadySystem(membranes: Membranes, mesh: Mesh, degree: number): ContactSystem {
  const data = membranes.pair.map((membrane) => discretize(membrane, mesh, degree));
  const nodes = nodesOf(mesh, degree, membranes.pair);
  const tensions = data.map(({ conductivity }) => conductivity);
  return systemOf(operatorOf(nodes, tensions, 0), membranes, data);
}

/** The matrix whose last rows are a x + b y. */
export function withContactRows({ matrix }: Operator, a: Float64Array, b: Float64Array): SparseMatrix {
  const values = matrix.values.slice();
  for (let l = 0, at = values.length - 3 * a.length; l < a.length; l++) {
    values[at++] = a[l];
    values[at++] = -a[l];
    values[at++] = b[l];
  }
  return { ...matrix, values };
}

/** X on all nodes. On the rim, y is zero. */
export interface NodalState {
  heights: Float64Array[];
  moments: Float64Array;
}

export function stateOf({ nodes, rims }: ContactSystem, unknowns: Float64Array): NodalState {
  const { free } = nodes;
  const parts = [rims[0].slice(), rims[1].slice(), new Float64Array(nodes.nDofs)];
  parts.forEach((part, index) => free.forEach((node, l) => (part[node] = unknowns[index * free.length + l])));
  return { heights: parts.slice(0, 2), moments: parts[2] };
}

export function unknownsOf({ free }: Nodes, { heights, moments }: NodalState): Float64Array {
  const parts = [...heights, moments];
  return new Float64Array(3 * free.length).map(
    (_, k) => parts[Math.floor(k / free.length)][free[k % free.length]],
  );
}
