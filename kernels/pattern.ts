import { Ints, mark, rewind, span } from './memory';

/** `unmatched` points, in each row, at the first entry whose mirror image has not been met. */
function matchRow(size: i32, rowStarts: Ints, columns: Ints, row: i32, unmatched: Ints): bool {
  const end = rowStarts[row + 1];
  let k = unmatched[row];
  if (k >= end || columns[k] !== row) return false;
  for (k++; k < end; k++) {
    const column = columns[k];
    if (column <= columns[k - 1] || column >= size || columns[unmatched[column]] !== row) return false;
    unmatched[column] += 1;
  }
  return true;
}

/** Symmetric, with ascending columns and a full diagonal. The other kernels rely on it unchecked. */
export function isValidPattern(size: i32, rowStarts: Ints, columns: Ints): bool {
  const scratch = mark();
  const unmatched = span<i32>(size);
  unmatched.copy(rowStarts, size);
  let row = 0;
  while (row < size && matchRow(size, rowStarts, columns, row, unmatched)) row++;
  rewind(scratch);
  return row === size;
}
