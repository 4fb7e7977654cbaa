// Multifrontal Cholesky factorization (Duff and Reid 1983). The host feeds in the matrix a batch of
// columns at a time, since a copy of it could take nearly as much memory as the factor.

import { factorFront, panelSize, stripStart, triangleSize } from './cholesky-front';
import { Children, Fronts, listChildren } from './fronts';
import { Ints, NONE, Reals, record, Span, span, unset, zeros } from './memory';

@unmanaged
export class CholeskyFactor {
  fronts: Fronts;
  /** The triangle and rectangle of each front. */
  panels: Span<Reals>;
}

let fronts = unset<Fronts>();
let panels = unset<Span<Reals>>();
let children = unset<Children>();
let updates = unset<Span<Reals>>();
/** By position: the row in the current front. */
let slots = unset<Ints>();
/** By row of the current front: its first entry in the panel, and where column 0 would be in the update. */
let panelRows = unset<Span<Reals>>();
let updateRows = unset<Span<Reals>>();
/** For the rows of one child: their slots. */
let childSlots = unset<Ints>();
/** A row that takes what is added to padding. */
let discarded = unset<Reals>();
/** The matrix's entries at the pivots of the current front. */
let diagonal = unset<Reals>();
let current = 0;
let columnsAssembled = 0;
let leastPivot = 1.0;

/** Fronts at even and at odd depths use two stacks, so an update is built where it will wait. */
function planUpdates(): void {
  const parities = span<u8>(fronts.count);
  const offsets = span<i64>(fronts.count);
  const tops = zeros<i64>(2);
  const peaks = zeros<i64>(2);
  for (let front = fronts.count - 1; front >= 0; front--)
    parities[front] = fronts.parents[front] === NONE ? 0 : 1 - parities[fronts.parents[front]];
  for (let front = 0; front < fronts.count; front++) {
    const parity = parities[front];
    offsets[front] = tops[parity];
    tops[parity] += triangleSize(fronts.rowCount(front));
    peaks[parity] = max(peaks[parity], tops[parity]);
    for (let child = children.last[front]; child !== NONE; child = children.previous[child])
      tops[1 - parity] = offsets[child];
  }
  const even = span<f64>(peaks[0]);
  const odd = span<f64>(peaks[1]);
  updates = span<Reals>(fronts.count);
  for (let front = 0; front < fronts.count; front++)
    updates[front] = (parities[front] ? odd : even).from(i32(offsets[front]));
}

function openFront(front: i32): void {
  const panel = panels[front];
  const first = fronts.firstPivots[front];
  const pivots = fronts.pivotCount(front);
  const rows = fronts.rows(front);
  const rectangle = panel.from(triangleSize(pivots));
  const update = updates[front].from(-4 * pivots);
  panel.clear(panelSize(pivots, fronts.rowCount(front)));
  updates[front].clear(triangleSize(fronts.rowCount(front)));
  for (let i = 0; i < pivots; i++) {
    slots[first + i] = i;
    panelRows[i] = panel.from(stripStart(i >> 2) + (i & 3));
  }
  for (let i = 0, count = fronts.rowCount(front); i < count; i++) {
    slots[rows[i]] = pivots + i;
    panelRows[pivots + i] = rectangle.from((i & ~3) * pivots + (i & 3));
    updateRows[pivots + i] = update.from(stripStart(i >> 2) + (i & 3));
  }
}

/** Adds the columns from `first` up to `end` of a child's update to the given rows of the front. */
function addColumns(update: Reals, size: i32, first: i32, end: i32, targets: Span<Reals>): void {
  const slot = childSlots;
  for (let i = first & ~3; i < size; i += 4) {
    const strip = update.from(stripStart(i >> 2));
    let row0 = targets[slot[i]];
    let row1 = i + 1 < size ? targets[slot[i + 1]] : discarded;
    let row2 = i + 2 < size ? targets[slot[i + 2]] : discarded;
    const row3 = i + 3 < size ? targets[slot[i + 3]] : discarded;
    for (let j = first, stop = min(end, i + 4); j < stop; j++) {
      if (j > i) {
        // Above the diagonal.
        row0 = discarded;
        row1 = select<Reals>(discarded, row1, j > i + 1);
        row2 = select<Reals>(discarded, row2, j > i + 2);
      }
      const column = 4 * slot[j];
      const source = strip.address(4 * j);
      row0[column] += load<f64>(source);
      row1[column] += load<f64>(source, 8);
      row2[column] += load<f64>(source, 16);
      row3[column] += load<f64>(source, 24);
    }
  }
}

function assembleChild(child: i32, pivots: i32): void {
  const rows = fronts.rows(child);
  const size = fronts.rowCount(child);
  let inPanel = 0;
  for (let i = 0; i < size; i++) {
    childSlots[i] = slots[rows[i]];
    inPanel += i32(childSlots[i] < pivots);
  }
  addColumns(updates[child], size, 0, inPanel, panelRows);
  addColumns(updates[child], size, inPanel, size, updateRows);
}

function eliminateFront(front: i32): void {
  const pivots = fronts.pivotCount(front);
  for (let child = children.last[front]; child !== NONE; child = children.previous[child])
    assembleChild(child, pivots);
  if (!factorFront(panels[front], pivots, fronts.rowCount(front), updates[front])) leastPivot = 0;
  for (let j = 0; j < pivots; j++) {
    const inverse = panelRows[j][4 * j];
    const loss = diagonal[j] * inverse * inverse;
    if (loss * leastPivot > 1) leastPivot = 1 / loss;
  }
}

function assembleColumn(rows: Ints, values: Reals, start: i32, end: i32): void {
  if (columnsAssembled === 0) openFront(current);
  const pivot = columnsAssembled++;
  for (let k = start; k < end; k++) panelRows[slots[rows[k]]][4 * pivot] = values[k];
  diagonal[pivot] = panelRows[pivot][4 * pivot];
  if (columnsAssembled < fronts.pivotCount(current)) return;
  eliminateFront(current++);
  columnsAssembled = 0;
}

export function allocateCholesky(analysis: Fronts): CholeskyFactor {
  const factor = record<CholeskyFactor>();
  factor.fronts = analysis;
  factor.panels = span<Reals>(analysis.count);
  let entries: i64 = 0;
  for (let front = 0; front < analysis.count; front++)
    entries += panelSize(analysis.pivotCount(front), analysis.rowCount(front));
  // One more tile, for the overhang of the last strip.
  let panel = span<f64>(entries + 16);
  for (let front = 0; front < analysis.count; front++) {
    factor.panels[front] = panel;
    panel = panel.from(panelSize(analysis.pivotCount(front), analysis.rowCount(front)));
  }
  return factor;
}

/** What this allocates may be freed once all columns are in. */
export function beginCholesky(factor: CholeskyFactor): void {
  fronts = factor.fronts;
  panels = factor.panels;
  children = listChildren(fronts);
  planUpdates();
  slots = span<i32>(fronts.unknowns);
  panelRows = span<Reals>(fronts.largest);
  updateRows = span<Reals>(fronts.largest);
  childSlots = span<i32>(fronts.largest);
  discarded = zeros<f64>(4 * fronts.largest);
  diagonal = span<f64>(fronts.largest);
  current = 0;
  columnsAssembled = 0;
  leastPivot = 1;
}

/**
 * Takes the next columns of the reordered matrix, from the diagonal down. Returns the least ratio so
 * far of a pivot to its entry in the matrix, or zero if a pivot is not positive.
 */
export function eliminateColumns(count: i32, starts: Ints, rows: Ints, values: Reals): f64 {
  for (let j = 0; j < count && leastPivot > 0; j++) assembleColumn(rows, values, starts[j], starts[j + 1]);
  return leastPivot;
}
