import { Graph } from './graph';
import { filledWithNone, Ints, mark, NONE, record, rewind, span, zeros } from './memory';

/** Indexed by step of the elimination, in postorder. */
@unmanaged
export class EliminationTree {
  nodes: Ints;
  /** The first later step that this one updates, or NONE. */
  parents: Ints;
  /** How many unknowns of later steps have entries in this step's columns of the factor. */
  rowsBelow: Ints;
}

/** Liu's algorithm: the step adopts the root of each earlier subtree that it touches. */
function adoptSubtrees(graph: Graph, node: i32, steps: Ints, parents: Ints, shortcuts: Ints): void {
  const neighbours = graph.neighbours;
  const step = steps[node];
  for (let k = graph.starts[node], end = graph.starts[node + 1]; k < end; k++) {
    for (let at = steps[neighbours[k]]; at < step;) {
      const next = shortcuts[at];
      shortcuts[at] = step;
      if (next === NONE) {
        parents[at] = step;
        break;
      }
      at = next;
    }
  }
}

/** New numbers for the steps, under which each subtree is a range that ends at its root. */
function postorder(size: i32, parents: Ints): Ints {
  const numbers = span<i32>(size);
  const descendants = zeros<i32>(size);
  const lastFree = span<i32>(size + 1).from(1);
  for (let step = 0; step < size; step++)
    if (parents[step] !== NONE) descendants[parents[step]] += descendants[step] + 1;
  lastFree[NONE] = size - 1;
  for (let step = size - 1; step >= 0; step--) {
    const number = lastFree[parents[step]];
    numbers[step] = number;
    lastFree[parents[step]] = number - descendants[step] - 1;
    lastFree[step] = number - 1;
  }
  return numbers;
}

/**
 * After Gilbert, Ng and Peyton (1994). A row of the factor covers the paths from its entries in the
 * matrix up to its own step. Adding its weight at each entry, and taking it off where two paths meet
 * and at its own step, leaves differences whose sums over subtrees are the counts.
 */
function markRowPaths(
  graph: Graph,
  tree: EliminationTree,
  step: i32,
  steps: Ints,
  latest: Ints,
  sets: Ints,
): void {
  const neighbours = graph.neighbours;
  const differences = tree.rowsBelow;
  const node = tree.nodes[step];
  for (let k = graph.starts[node], end = graph.starts[node + 1]; k < end; k++) {
    const row = steps[neighbours[k]];
    if (row <= step) continue;
    let meeting = latest[row];
    latest[row] = step;
    if (meeting === NONE) meeting = row;
    // Finished steps point towards their parents, so the first unfinished one is the common ancestor.
    while (meeting < step) {
      const next = sets[meeting];
      if (next < step) sets[meeting] = sets[next];
      meeting = sets[meeting];
    }
    const weight = graph.weight(neighbours[k]);
    differences[step] += weight;
    differences[meeting] -= weight;
  }
  const parent = tree.parents[step];
  sets[step] = parent;
  if (parent !== NONE) differences[parent] += differences[step];
}

export function eliminationTree(graph: Graph, order: Ints): EliminationTree {
  const size = graph.size;
  const tree = record<EliminationTree>();
  tree.nodes = span<i32>(size);
  tree.parents = span<i32>(size);
  tree.rowsBelow = zeros<i32>(size);
  const scratch = mark();

  const steps = span<i32>(size);
  const parents = filledWithNone(size);
  const shortcuts = filledWithNone(size);
  for (let step = 0; step < size; step++) steps[order[step]] = step;
  for (let step = 0; step < size; step++) adoptSubtrees(graph, order[step], steps, parents, shortcuts);

  const numbers = postorder(size, parents);
  for (let step = 0; step < size; step++) {
    tree.nodes[numbers[step]] = order[step];
    tree.parents[numbers[step]] = parents[step] === NONE ? NONE : numbers[parents[step]];
    steps[order[step]] = numbers[step];
  }

  const latest = filledWithNone(size);
  for (let step = 0; step < size; step++) markRowPaths(graph, tree, step, steps, latest, shortcuts);
  rewind(scratch);
  return tree;
}
