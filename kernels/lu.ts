// Multifrontal LU factorization. A pivot that is too small in its own front is delayed to the parent,
// where more rows are fully summed; in a root all of them are, so only a zero column fails.

import { Children, Fronts, listChildren } from './fronts';
import { BLOCK, factorLuFront, LuFront } from './lu-front';
import { Matrix, transposedValues } from './matrix';
import { Ints, NONE, Reals, record, Span, span, unset, zeros } from './memory';

@unmanaged
export class LuFactor {
  fronts: Fronts;
  parts: Span<LuFront>;
  /** The most rows in any front, delayed ones included. */
  largest: i32;
  /** Zero if the factorization broke down. */
  leastPivot: f64;
}

let fronts = unset<Fronts>();
let children = unset<Children>();
let parts = unset<Span<LuFront>>();
/** By position: the row and the column in the current front. */
let rowSlots = unset<Ints>();
let columnSlots = unset<Ints>();
let childSlots = unset<Ints>();

// Delays make sizes unpredictable, so these two are replaced by larger ones as needed.
let workArea = unset<Reals>();
let workCapacity: i64 = 0;
let stack = unset<Reals>();
let stackCapacity: i64 = 0;
let stackTop = 0;

function appendIndices(part: LuFront, rows: Ints, columns: Ints, count: i32): void {
  for (let i = 0; i < count; i++) {
    const slot = part.size++;
    part.rows[slot] = rows[i];
    part.columns[slot] = columns[i];
    rowSlots[rows[i]] = slot;
    columnSlots[columns[i]] = slot;
  }
}

/** An empty front: its own pivots, those its children delayed, and the rows below. */
function openFront(front: i32): LuFront {
  const part = record<LuFront>();
  const pivots = fronts.pivotCount(front);
  part.summed = pivots;
  for (let child = children.last[front]; child !== NONE; child = children.previous[child])
    part.summed += parts[child].summed - parts[child].pivots;
  const size = part.summed + fronts.rowCount(front);
  part.rows = span<i32>(size);
  part.columns = span<i32>(size);
  part.size = 0;
  for (let i = 0; i < pivots; i++) part.rows[i] = fronts.firstPivots[front] + i;
  appendIndices(part, part.rows, part.rows, pivots);
  for (let child = children.last[front]; child !== NONE; child = children.previous[child]) {
    const from = parts[child];
    appendIndices(
      part,
      from.rows.from(from.pivots),
      from.columns.from(from.pivots),
      from.summed - from.pivots,
    );
  }
  appendIndices(part, fronts.rows(front), fronts.rows(front), fronts.rowCount(front));

  const needed = i64(size + 12) * (size + BLOCK + 5);
  if (needed > workCapacity) {
    workCapacity = 2 * needed;
    workArea = span<f64>(workCapacity);
  }
  part.entries = workArea;
  part.entries.clear(size * (size + 4));
  return part;
}

/** Copies the matrix's row and column at a position, from the diagonal on, into the front. */
function assembleArrow(part: LuFront, matrix: Matrix, transposed: Reals, position: i32): void {
  const unknown = fronts.order[position];
  const slot = rowSlots[position];
  for (let k = matrix.rowStarts[unknown], end = matrix.rowStarts[unknown + 1]; k < end; k++) {
    const other = fronts.positions[matrix.columns[k]];
    if (other < position) continue;
    part.column(columnSlots[other])[slot] = matrix.values[k];
    part.column(slot)[rowSlots[other]] = transposed[k];
  }
}

function popUpdate(part: LuFront, child: LuFront): void {
  const size = child.size - child.pivots;
  const slots = childSlots;
  stackTop -= size * size;
  for (let i = 0; i < size; i++) slots[i] = rowSlots[child.rows[child.pivots + i]];
  for (let j = 0; j < size; j++) {
    const source = stack.from(stackTop + j * size);
    const target = part.column(columnSlots[child.columns[child.pivots + j]]);
    for (let i = 0; i < size; i++) target[slots[i]] += source[i];
  }
}

/** Copies `height` rows from `firstRow` on, in the columns after the pivots. */
function copyTrailing(part: LuFront, firstRow: i32, height: i32, target: Reals): void {
  for (let j = part.pivots; j < part.size; j++) {
    const source = part.column(j).from(firstRow);
    let i = 0;
    for (; i + 1 < height; i += 2) v128.store(target.address(i), v128.load(source.address(i)));
    if (i < height) target[i] = source[i];
    target = target.from(height);
  }
}

/** Pushes the update, and moves the factors out of the work area. */
function closeFront(part: LuFront): void {
  const rest = part.size - part.pivots;
  const needed = i64(stackTop) + rest * rest;
  if (needed > stackCapacity) {
    stackCapacity = 2 * needed;
    const larger = span<f64>(stackCapacity);
    larger.copy(stack, stackTop);
    stack = larger;
  }
  copyTrailing(part, part.pivots, rest, stack.from(stackTop));
  stackTop += rest * rest;

  const stored = span<f64>(part.pivots * (part.size + rest));
  stored.copy(part.entries, part.pivots * part.size);
  copyTrailing(part, 0, part.pivots, stored.from(part.pivots * part.size));
  part.entries = stored;
}

/** Returns the size of the least pivot; zero after a breakdown. */
function eliminateFront(matrix: Matrix, transposed: Reals, front: i32, threshold: f64): f64 {
  const part = openFront(front);
  parts[front] = part;
  for (let position = fronts.firstPivots[front]; position < fronts.firstPivots[front + 1]; position++)
    assembleArrow(part, matrix, transposed, position);
  for (let child = children.last[front]; child !== NONE; child = children.previous[child])
    popUpdate(part, parts[child]);
  factorLuFront(part, threshold, part.column(part.size + 4));
  if (part.pivots < part.summed && fronts.parents[front] === NONE) return 0;
  closeFront(part);
  let least = Infinity;
  for (let j = 0; j < part.pivots; j++) least = min(least, abs(part.column(j)[j]));
  return least;
}

/** A pivot must be at least `threshold` times the largest entry left in its column. */
export function factorLu(analysis: Fronts, matrix: Matrix, threshold: f64): LuFactor {
  fronts = analysis;
  children = listChildren(fronts);
  parts = span<LuFront>(fronts.count);
  rowSlots = zeros<i32>(fronts.unknowns);
  columnSlots = zeros<i32>(fronts.unknowns);
  childSlots = span<i32>(fronts.unknowns);
  workCapacity = 0;
  stackCapacity = 0;
  stackTop = 0;
  const transposed = transposedValues(matrix);
  const factor = record<LuFactor>();
  factor.fronts = fronts;
  factor.parts = parts;
  factor.largest = 0;
  factor.leastPivot = Infinity;
  for (let front = 0; front < fronts.count && factor.leastPivot > 0; front++) {
    factor.leastPivot = min(factor.leastPivot, eliminateFront(matrix, transposed, front, threshold));
    factor.largest = max(factor.largest, parts[front].size);
  }
  return factor;
}

export function leastPivot(factor: LuFactor): f64 {
  return factor.leastPivot;
}
