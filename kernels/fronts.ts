import { allocate, filledWithNone, Ints, NONE, record } from './memory';

/**
 * The result of the analysis. A front is a dense matrix in which a range of consecutive unknowns
 * (a supernode) is eliminated; what is left of it updates its parent. Children precede parents.
 * It is one block of integers without pointers, so that it can be copied between instances.
 */
@unmanaged
export class Fronts {
  /** In 32-bit words, this header included. */
  length: i32;
  unknowns: i32;
  count: i32;
  /** The most rows in any front. */
  largest: i32;

  /** The original number of the unknown at each position. */
  @inline
  get order(): Ints {
    return changetype<Ints>(changetype<usize>(this) + offsetof<Fronts>());
  }

  @inline
  get positions(): Ints {
    return this.order.from(this.unknowns);
  }

  @inline
  get parents(): Ints {
    return this.order.from(2 * this.unknowns);
  }

  @inline
  get firstPivots(): Ints {
    return this.parents.from(this.count);
  }

  @inline
  get rowStarts(): Ints {
    return this.parents.from(2 * this.count + 1);
  }

  /** The positions of the rows below the pivots, ascending. */
  @inline
  rows(front: i32): Ints {
    return this.parents.from(3 * this.count + 2 + this.rowStarts[front]);
  }

  @inline
  rowCount(front: i32): i32 {
    return this.rowStarts[front + 1] - this.rowStarts[front];
  }

  @inline
  pivotCount(front: i32): i32 {
    return this.firstPivots[front + 1] - this.firstPivots[front];
  }
}

export function allocateFronts(unknowns: i32, count: i32, rows: i64): Fronts {
  const length = i64(offsetof<Fronts>() / 4 + 2 * unknowns + 3 * count + 2) + rows;
  const fronts = changetype<Fronts>(allocate(4 * length));
  fronts.length = i32(length);
  fronts.unknowns = unknowns;
  fronts.count = count;
  fronts.largest = 0;
  return fronts;
}

/** The entries of the Cholesky factor, with the zeros that merged fronts hold. */
export function factorEntries(fronts: Fronts): f64 {
  let entries = 0.0;
  for (let front = 0; front < fronts.count; front++) {
    const pivots = f64(fronts.pivotCount(front));
    entries += pivots * ((pivots + 1) / 2 + f64(fronts.rowCount(front)));
  }
  return entries;
}

/** Linked lists of the children of each front, from the last to the first. */
@unmanaged
export class Children {
  last: Ints;
  previous: Ints;
}

export function listChildren(fronts: Fronts): Children {
  const children = record<Children>();
  children.last = filledWithNone(fronts.count);
  children.previous = filledWithNone(fronts.count);
  for (let front = 0; front < fronts.count; front++) {
    const parent = fronts.parents[front];
    if (parent === NONE) continue;
    children.previous[front] = children.last[parent];
    children.last[parent] = front;
  }
  return children;
}

/** The positions follow it. */
export function orderOf(fronts: Fronts): Ints {
  return fronts.order;
}
