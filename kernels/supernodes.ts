import { EliminationTree } from './elimination-tree';
import { allocateFronts, Fronts } from './fronts';
import { Graph } from './graph';
import { filledWithNone, Ints, NONE, span } from './memory';

// Rough costs, in multiply-adds of the dense kernel.
const COST_OF_FRONT = 1500.0;
const COST_OF_STORED_ENTRY = 40.0;
const COST_OF_PASSED_ENTRY = 8.0;

/** Merging spares a front and the passing of its update, but stores zeros and computes with them. */
function worthMerging(childPivots: i32, childRows: i32, parentHeight: i32): bool {
  const zeros = f64(childPivots) * f64(parentHeight - childRows);
  const saved = COST_OF_FRONT + (COST_OF_PASSED_ENTRY * f64(childRows) * f64(childRows)) / 2;
  return zeros * (COST_OF_STORED_ENTRY + f64(parentHeight)) <= saved;
}

/** Enters a node's unknowns in every front between its earlier neighbours and its own. */
function enterRows(graph: Graph, fronts: Fronts, node: i32, frontOf: Ints, latest: Ints, ends: Ints): void {
  const neighbours = graph.neighbours;
  const parents = fronts.parents;
  const rows = fronts.rows(0);
  const own = frontOf[node];
  const position = fronts.positions[graph.firstUnknown[node]];
  const weight = graph.weight(node);
  for (let k = graph.starts[node], end = graph.starts[node + 1]; k < end; k++) {
    for (let front = frontOf[neighbours[k]]; front < own && latest[front] !== node; front = parents[front]) {
      latest[front] = node;
      for (let j = 0; j < weight; j++) rows[ends[front] + j] = position + j;
      ends[front] += weight;
    }
  }
}

function listRows(graph: Graph, fronts: Fronts, frontOf: Ints, nodeAt: Ints): void {
  const latest = filledWithNone(fronts.count);
  const ends = span<i32>(fronts.count);
  ends.copy(fronts.rowStarts, fronts.count);
  for (let position = 0; position < fronts.unknowns; position += graph.weight(nodeAt[position]))
    enterRows(graph, fronts, nodeAt[position], frontOf, latest, ends);
}

/** Gives a node the last positions still free in its front. */
function placeNode(graph: Graph, fronts: Fronts, node: i32, end: i32): i32 {
  for (let unknown = graph.firstUnknown[node + 1] - 1; unknown >= graph.firstUnknown[node]; unknown--) {
    fronts.order[--end] = unknown;
    fronts.positions[unknown] = end;
  }
  return end;
}

/** Groups the steps of the elimination into fronts, each named here by its last step. */
export function formFronts(graph: Graph, tree: EliminationTree): Fronts {
  const size = graph.size;
  const nodes = tree.nodes;
  const parents = tree.parents;
  const rowsBelow = tree.rowsBelow;
  const pivots = span<i32>(size);
  for (let step = 0; step < size; step++) pivots[step] = graph.weight(nodes[step]);

  let count = 0;
  let rows: i64 = 0;
  for (let step = 0; step < size; step++) {
    const parent = parents[step];
    if (parent !== NONE && worthMerging(pivots[step], rowsBelow[step], pivots[parent] + rowsBelow[parent])) {
      pivots[parent] += pivots[step];
      pivots[step] = 0;
    } else {
      count++;
      rows += rowsBelow[step];
    }
  }

  const unknowns = graph.firstUnknown[size];
  const fronts = allocateFronts(unknowns, count, rows);
  const frontOf = span<i32>(size);
  const nodeAt = span<i32>(unknowns);
  const ends = span<i32>(count);
  fronts.firstPivots[count] = unknowns;
  fronts.rowStarts[count] = i32(rows);
  for (let step = size - 1; step >= 0; step--) {
    let front = parents[step] === NONE ? NONE : frontOf[nodes[parents[step]]];
    if (pivots[step] > 0) {
      fronts.parents[--count] = front;
      front = count;
      ends[front] = fronts.firstPivots[front + 1];
      fronts.firstPivots[front] = ends[front] - pivots[step];
      fronts.rowStarts[front] = fronts.rowStarts[front + 1] - rowsBelow[step];
      fronts.largest = max(fronts.largest, pivots[step] + rowsBelow[step]);
    }
    frontOf[nodes[step]] = front;
    ends[front] = placeNode(graph, fronts, nodes[step], ends[front]);
    nodeAt[ends[front]] = nodes[step];
  }
  listRows(graph, fronts, frontOf, nodeAt);
  return fronts;
}
