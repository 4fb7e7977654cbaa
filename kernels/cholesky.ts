// Multifrontal Cholesky factorization (Duff and Reid 1983; Liu 1992).

import { factorFront, panelSize, stripStart, triangleSize } from './cholesky-front';
import { Children, Fronts, listChildren } from './fronts';
import { Matrix } from './matrix';
import { Ints, NONE, Reals, record, Span, span, unset, zeros } from './memory';

@unmanaged
export class CholeskyFactor {
  fronts: Fronts;
  /** The triangle and rectangle of each front. */
  panels: Span<Reals>;
}

let fronts = unset<Fronts>();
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

function locateRows(front: i32, panel: Reals): void {
  const first = fronts.firstPivots[front];
  const pivots = fronts.pivotCount(front);
  const rows = fronts.rows(front);
  const rectangle = panel.from(triangleSize(pivots));
  const update = updates[front].from(-4 * pivots);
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

/** Copies the matrix's column at a position, from the diagonal down, into column `pivot` of the front. */
function assembleColumn(matrix: Matrix, position: i32, pivot: i32): void {
  const positions = fronts.positions;
  const columns = matrix.columns;
  const values = matrix.values;
  const unknown = fronts.order[position];
  for (let k = matrix.rowStarts[unknown], end = matrix.rowStarts[unknown + 1]; k < end; k++) {
    const row = positions[columns[k]];
    if (row >= position) panelRows[slots[row]][4 * pivot] = values[k];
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

/** Returns the least ratio of a pivot to its entry in the matrix; zero if one is not positive. */
function eliminateFront(matrix: Matrix, front: i32, panel: Reals, diagonal: Reals): f64 {
  const first = fronts.firstPivots[front];
  const pivots = fronts.pivotCount(front);
  const rows = fronts.rowCount(front);
  panel.clear(panelSize(pivots, rows));
  updates[front].clear(triangleSize(rows));
  locateRows(front, panel);
  for (let j = 0; j < pivots; j++) {
    assembleColumn(matrix, first + j, j);
    diagonal[j] = panelRows[j][4 * j];
  }
  for (let child = children.last[front]; child !== NONE; child = children.previous[child])
    assembleChild(child, pivots);
  if (!factorFront(panel, pivots, rows, updates[front])) return 0;
  let loss = 1.0;
  for (let j = 0; j < pivots; j++) {
    const inverse = panelRows[j][4 * j];
    if (diagonal[j] * inverse * inverse > loss) loss = diagonal[j] * inverse * inverse;
  }
  return 1 / loss;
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

/** Returns the least ratio of a pivot to its entry in the matrix; zero if one is not positive. */
export function factorCholesky(factor: CholeskyFactor, matrix: Matrix): f64 {
  fronts = factor.fronts;
  children = listChildren(fronts);
  planUpdates();
  slots = span<i32>(fronts.unknowns);
  panelRows = span<Reals>(fronts.largest);
  updateRows = span<Reals>(fronts.largest);
  childSlots = span<i32>(fronts.largest);
  discarded = zeros<f64>(4 * fronts.largest);
  const diagonal = span<f64>(fronts.largest);
  let least = 1.0;
  for (let front = 0; front < fronts.count && least > 0; front++)
    least = min(least, eliminateFront(matrix, front, factor.panels[front], diagonal));
  return least;
}
