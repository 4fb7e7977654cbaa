import { EliminationTree } from './elimination-tree';
import { allocateFronts, Fronts } from './fronts';
import { filledWithNone, Ints, NONE, span } from './memory';
import { Steps } from './steps';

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

/** Enters a step's unknowns in every front between its earlier neighbours and its own. */
function enterRows(steps: Steps, fronts: Fronts, step: i32, position: i32, frontOf: Ints, ends: Ints): void {
  const neighbours = steps.neighbours;
  const parents = fronts.parents;
  const starts = fronts.rowStarts;
  const rows = fronts.rows(0);
  const own = frontOf[step];
  const last = position + steps.weights[step] - 1;
  for (let k = steps.starts[step], end = steps.splits[step]; k < end; k++) {
    for (let front = frontOf[neighbours[k]]; front !== own; front = parents[front]) {
      let at = ends[front];
      if (rows[at - 1] === last && at > starts[front]) break;
      for (let row = position; row <= last; row++) rows[at++] = row;
      ends[front] = at;
    }
  }
}

/** Gives a step the last positions before `end`, and returns the first of them. */
function placeStep(steps: Steps, fronts: Fronts, step: i32, end: i32): i32 {
  const first = steps.firstUnknowns[step];
  for (let unknown = first + steps.weights[step] - 1; unknown >= first; unknown--) {
    fronts.order[--end] = unknown;
    fronts.positions[unknown] = end;
  }
  return end;
}

/** The number of pivots in each front, kept at its last step. The other steps have zero. */
function amalgamate(steps: Steps, tree: EliminationTree): Ints {
  const rowsBelow = tree.rowsBelow;
  const pivots = span<i32>(steps.size);
  pivots.copy(steps.weights, steps.size);
  for (let step = 0; step < steps.size; step++) {
    const parent = tree.parents[step];
    if (parent !== NONE && worthMerging(pivots[step], rowsBelow[step], pivots[parent] + rowsBelow[parent])) {
      pivots[parent] += pivots[step];
      pivots[step] = 0;
    }
  }
  return pivots;
}

export function formFronts(steps: Steps, tree: EliminationTree, unknowns: i32): Fronts {
  const pivots = amalgamate(steps, tree);
  const rowsBelow = tree.rowsBelow;
  let count = 0;
  let rows: i64 = 0;
  for (let step = 0; step < steps.size; step++) {
    if (pivots[step] === 0) continue;
    count++;
    rows += rowsBelow[step];
  }

  const fronts = allocateFronts(unknowns, count, rows);
  const frontOf = filledWithNone(steps.size + 1).from(1);
  const stepAt = span<i32>(unknowns);
  const ends = span<i32>(count);
  fronts.firstPivots[count] = unknowns;
  fronts.rowStarts[count] = i32(rows);
  for (let k = steps.size - 1; k >= 0; k--) {
    const step = tree.postorder[k];
    let front = frontOf[tree.parents[step]];
    if (pivots[step] > 0) {
      fronts.parents[--count] = front;
      front = count;
      ends[front] = fronts.firstPivots[front + 1];
      fronts.firstPivots[front] = ends[front] - pivots[step];
      fronts.rowStarts[front] = fronts.rowStarts[front + 1] - rowsBelow[step];
      fronts.largest = max(fronts.largest, pivots[step] + rowsBelow[step]);
    }
    frontOf[step] = front;
    ends[front] = placeStep(steps, fronts, step, ends[front]);
    stepAt[ends[front]] = step;
  }

  ends.copy(fronts.rowStarts, fronts.count);
  for (let position = 0; position < unknowns; position += steps.weights[stepAt[position]])
    enterRows(steps, fronts, stepAt[position], position, frontOf, ends);
  return fronts;
}
