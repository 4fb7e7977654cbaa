// Partial LU factorization of one dense front, with threshold pivoting.

import { stripsFor, subtractColumns, subtractMultiple, subtractProduct } from './dense';
import { Ints, Reals } from './memory';

/** The number of pivots whose updates are applied together. */
export const BLOCK = 32;

/** A square matrix stored by columns, of which the leading rows and columns are fully summed. */
@unmanaged
export class LuFront {
  size: i32;
  summed: i32;
  /** The positions in the analysis of its rows and of its columns. Pivoting permutes both. */
  rows: Ints;
  columns: Ints;
  /** How many pivots were found. Summed rows and columns beyond them are delayed to the parent. */
  pivots: i32;
  /** First the whole front; once it is stored, the pivots' columns and then the rest of their rows. */
  entries: Reals;

  @inline
  column(j: i32): Reals {
    return this.entries.from(j * this.size);
  }
}

/** The summed row in which to pivot, or −1 if none is within the threshold of the column's largest entry. */
function choosePivot(front: LuFront, column: Reals, threshold: f64): i32 {
  let best = -1;
  let bestSize = 0.0;
  for (let i = front.pivots, end = front.summed; i < end; i++) {
    if (abs(column[i]) > bestSize) {
      bestSize = abs(column[i]);
      best = i;
    }
  }
  const limit = bestSize / threshold;
  for (let i = front.summed, end = front.size; i < end; i++) if (abs(column[i]) > limit) return -1;
  return best;
}

function swapColumns(front: LuFront, a: i32, b: i32): void {
  front.columns.swap(a, b);
  for (let i = 0; i < front.size; i++) front.entries.swap(a * front.size + i, b * front.size + i);
}

function swapRows(front: LuFront, a: i32, b: i32): void {
  front.rows.swap(a, b);
  for (let j = 0; j < front.size; j++) front.column(j).swap(a, b);
}

/** Tries the next column as a pivot. It is updated in a copy, so that a failure leaves no trace. */
function tryColumn(front: LuFront, blockStart: i32, threshold: f64, trial: Reals): bool {
  const size = front.size;
  const step = front.pivots;
  const column = front.column(step);
  for (let i = blockStart; i < size; i++) trial[i] = column[i];
  for (let j = blockStart; j < step; j++)
    if (trial[j] !== 0)
      subtractMultiple(front.column(j).from(j + 1), trial[j], trial.from(j + 1), size - j - 1);
  const row = choosePivot(front, trial, threshold);
  if (row < 0) return false;
  if (row !== step) {
    swapRows(front, step, row);
    trial.swap(step, row);
  }
  const inverse = 1 / trial[step];
  for (let i = blockStart; i <= step; i++) column[i] = trial[i];
  for (let i = step + 1; i < size; i++) column[i] = trial[i] * inverse;
  front.pivots++;
  return true;
}

/** Copies the block's columns, from `firstRow` up to `endRow`, into strips. */
function pack(front: LuFront, blockStart: i32, firstRow: i32, endRow: i32, strips: Reals): void {
  const depth = front.pivots - blockStart;
  const height = endRow - firstRow;
  for (let j = 0; j < depth; j++) {
    const source = front.column(blockStart + j).from(firstRow);
    for (let i = 0; i < height; i += 4) {
      const target = strips.address(i * depth + 4 * j);
      v128.store(target, v128.load(source.address(i)));
      v128.store(target, v128.load(source.address(i), 16), 16);
    }
    for (let i = height; i & 3; i++) strips[(i & ~3) * depth + 4 * j + (i & 3)] = 0;
  }
}

/** X ← X L⁻ᵀ for a strip X and a triangle L in strips, whose diagonal is one. */
function divideStrip(x: Reals, triangle: Reals, depth: i32): void {
  for (let i = 0; i < depth; i += 4) {
    const strip = triangle.from(i * depth);
    const tile = x.from(4 * i);
    if (i > 0) subtractProduct(x, strip, i, tile, 4);
    for (let r = 1; r < min(4, depth - i); r++)
      inline.always(subtractColumns(tile, r, strip.from(4 * i + r), 4, tile.from(4 * r), 1));
  }
}

/** Finds the block's rows of U in four columns, and updates what lies below. Overhangs subtract zeros. */
function updateColumns(
  front: LuFront,
  blockStart: i32,
  first: i32,
  triangle: Reals,
  lower: Reals,
  upper: Reals,
): void {
  const size = front.size;
  const depth = front.pivots - blockStart;
  const block = front.column(first).from(blockStart);
  for (let c = 0; c < 4; c++) for (let i = 0; i < depth; i++) upper[4 * i + c] = block[c * size + i];
  divideStrip(upper, triangle, depth);
  for (let c = 0; c < 4; c++) for (let i = 0; i < depth; i++) block[c * size + i] = upper[4 * i + c];
  for (let s = 0, count = stripsFor(size - front.pivots); s < count; s++)
    subtractProduct(lower.from(4 * s * depth), upper, depth, block.from(depth + 4 * s), size);
}

/** `scratch` holds (BLOCK + 1)(size + 12) entries, and four columns of zeros follow the front's own. */
export function factorLuFront(front: LuFront, threshold: f64, scratch: Reals): void {
  const upper = scratch.from(front.size);
  const triangle = upper.from(4 * BLOCK);
  front.pivots = 0;
  for (let untried = front.summed; front.pivots < untried;) {
    const blockStart = front.pivots;
    while (front.pivots < min(untried, blockStart + BLOCK))
      if (!tryColumn(front, blockStart, threshold, scratch)) swapColumns(front, front.pivots, --untried);
    const depth = front.pivots - blockStart;
    const lower = triangle.from(4 * stripsFor(depth) * depth);
    pack(front, blockStart, blockStart, front.pivots, triangle);
    pack(front, blockStart, front.pivots, front.size, lower);
    for (let j = front.pivots; j < front.size; j += 4)
      updateColumns(front, blockStart, j, triangle, lower, upper);
  }
}
