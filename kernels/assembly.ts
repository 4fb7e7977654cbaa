// The loops of src/core/fem/assemble.ts.

import { filledWithNone, Ints, NONE, Reals, Span, span, zeros } from './memory';

/** The groups that hold each unknown, by compressed rows; a group is named by its first place in `groups`. */
function holdersOf(size: i32, groups: Ints, length: i32, width: i32, starts: Ints): Ints {
  for (let k = 0; k < length; k++) if (groups[k] !== NONE) starts[groups[k] + 2]++;
  for (let dof = 0; dof < size; dof++) starts[dof + 2] += starts[dof + 1];
  const holders = span<i32>(starts[size + 1]);
  for (let first = 0; first < length; first += width) {
    for (let k = first; k < first + width; k++) {
      if (groups[k] === NONE) continue;
      holders[starts[groups[k] + 1]] = first;
      starts[groups[k] + 1]++;
    }
  }
  return holders;
}

/**
 * Columns are visited in order and appended to their rows, which by symmetry leaves each row sorted.
 * Without `columns` this only counts.
 */
function sweep(
  size: i32,
  groups: Ints,
  width: i32,
  starts: Ints,
  holders: Ints,
  ends: Ints,
  columns: Ints,
): void {
  const lastColumn = filledWithNone(size);
  for (let column = 0; column < size; column++) {
    appendColumn(
      column,
      groups,
      width,
      holders.from(starts[column]),
      starts[column + 1] - starts[column],
      lastColumn,
      ends,
      columns,
    );
  }
}

function appendColumn(
  column: i32,
  groups: Ints,
  width: i32,
  holders: Ints,
  count: i32,
  lastColumn: Ints,
  ends: Ints,
  columns: Ints,
): void {
  for (let h = 0; h < count; h++) {
    for (let k = holders[h], end = k + width; k < end; k++) {
      const row = groups[k];
      if (row === NONE || lastColumn[row] === column) continue;
      lastColumn[row] = column;
      if (columns.address()) columns[ends[row]] = column;
      ends[row]++;
    }
  }
}

/** Fills in `rowStarts`, and returns the columns. */
export function couple(size: i32, groups: Ints, length: i32, width: i32, rowStarts: Ints): Ints {
  const starts = zeros<i32>(size + 2);
  const holders = holdersOf(size, groups, length, width, starts);
  rowStarts.clear(size + 1);
  sweep(size, groups, width, starts, holders, rowStarts.from(1), changetype<Ints>(0));
  for (let row = 0; row < size; row++) rowStarts[row + 1] += rowStarts[row];
  const columns = span<i32>(rowStarts[size]);
  const ends = span<i32>(size);
  ends.copy(rowStarts, size);
  sweep(size, groups, width, starts, holders, ends, columns);
  return columns;
}

/** Adds `count` dense blocks of n rows that follow each other, at their unknowns and with their signs. */
export function addBlocks(
  rowStarts: Ints,
  columns: Ints,
  values: Reals,
  dofs: Ints,
  signs: Span<i8>,
  blocks: Reals,
  n: i32,
  count: i32,
): void {
  for (let at = 0; at < count * n; at += n) {
    for (let i = at; i < at + n; i++) {
      if (dofs[i] === NONE) continue;
      const first = rowStarts[dofs[i]];
      const length = rowStarts[dofs[i] + 1] - first;
      for (let j = 0; j < n; j++) {
        const column = dofs[at + j];
        if (column === NONE) continue;
        // Bisection, without a branch that could not be predicted.
        let k = first;
        for (let rest = length; rest > 1; rest -= rest >> 1)
          k += select(rest >> 1, 0, columns[k + (rest >> 1)] <= column);
        values[k] += f64(signs[i] * signs[at + j]) * blocks[i * n + j];
      }
    }
  }
}
