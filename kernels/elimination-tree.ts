import { filledWithNone, Ints, mark, NONE, record, rewind, span, zeros } from './memory';
import { Steps } from './steps';

@unmanaged
export class EliminationTree {
  /** For each step, the first later one that it updates, or NONE. */
  parents: Ints;
  /** For each step, how many unknowns of later ones have entries in its columns of the factor. */
  rowsBelow: Ints;
  /** The steps, listed so that each subtree is a range that ends at its root. */
  postorder: Ints;
}

/** Liu's algorithm: the step adopts the root of each earlier subtree that it touches. */
function adoptSubtrees(steps: Steps, step: i32, parents: Ints, shortcuts: Ints): void {
  const neighbours = steps.neighbours;
  for (let k = steps.starts[step], end = steps.splits[step]; k < end; k++) {
    let at = neighbours[k];
    for (let next = shortcuts[at]; next !== NONE && next !== step; next = shortcuts[at]) {
      shortcuts[at] = step;
      at = next;
    }
    if (shortcuts[at] === NONE) parents[at] = step;
    shortcuts[at] = step;
  }
}

function listInPostorder(size: i32, parents: Ints, postorder: Ints): void {
  // Both have an entry for NONE, the parent of the roots.
  const descendants = zeros<i32>(size + 1).from(1);
  const lastFree = span<i32>(size + 1).from(1);
  for (let step = 0; step < size; step++) descendants[parents[step]] += descendants[step] + 1;
  lastFree[NONE] = size - 1;
  for (let step = size - 1; step >= 0; step--) {
    const place = lastFree[parents[step]];
    postorder[place] = step;
    lastFree[parents[step]] = place - descendants[step] - 1;
    lastFree[step] = place - 1;
  }
}

/**
 * After Gilbert, Ng and Peyton (1994). A row of the factor covers the paths from its entries in the
 * matrix up to its own step. Adding its weight at each entry, and taking it off where two paths meet
 * and at its own step, leaves differences whose sums over subtrees are the counts.
 */
function countRows(steps: Steps, tree: EliminationTree, step: i32, latest: Ints, links: Ints): void {
  const neighbours = steps.neighbours;
  const differences = tree.rowsBelow;
  for (let k = steps.splits[step] + 1, end = steps.starts[step + 1]; k < end; k++) {
    const row = neighbours[k];
    let meeting = select<i32>(row, latest[row], latest[row] === NONE);
    latest[row] = step;
    // Finished steps are linked to an ancestor, so the first one without a link is the common ancestor.
    for (let next = links[meeting]; next !== NONE; next = links[meeting]) {
      links[meeting] = max(next, links[next]);
      meeting = links[meeting];
    }
    differences[step] += steps.weights[row];
    differences[meeting] -= steps.weights[row];
  }
  const parent = tree.parents[step];
  links[step] = parent;
  if (parent !== NONE) differences[parent] += differences[step];
}

export function eliminationTree(steps: Steps): EliminationTree {
  const size = steps.size;
  const tree = record<EliminationTree>();
  tree.parents = filledWithNone(size);
  tree.rowsBelow = zeros<i32>(size);
  tree.postorder = span<i32>(size);
  const scratch = mark();
  const shortcuts = filledWithNone(size);
  for (let step = 0; step < size; step++) adoptSubtrees(steps, step, tree.parents, shortcuts);
  listInPostorder(size, tree.parents, tree.postorder);
  rewind(scratch);
  const latest = filledWithNone(size);
  const links = filledWithNone(size);
  for (let k = 0; k < size; k++) countRows(steps, tree, tree.postorder[k], latest, links);
  rewind(scratch);
  return tree;
}
