import { Ints, NONE, record, span } from './memory';

/** The graph of a pattern. A node is a run of unknowns with identical rows, and is its own neighbour. */
@unmanaged
export class Graph {
  size: i32;
  starts: Ints;
  /** Ascending for each node. */
  neighbours: Ints;
  /** Node v holds the unknowns from firstUnknown[v] up to firstUnknown[v + 1]. */
  firstUnknown: Ints;

  @inline
  degree(node: i32): i32 {
    return this.starts[node + 1] - this.starts[node];
  }

  @inline
  weight(node: i32): i32 {
    return this.firstUnknown[node + 1] - this.firstUnknown[node];
  }
}

function repeatsPreviousRow(rowStarts: Ints, columns: Ints, row: i32): bool {
  const start = rowStarts[row];
  const length = rowStarts[row + 1] - start;
  if (row === 0 || start - rowStarts[row - 1] !== length) return false;
  for (let k = start; k < start + length; k++) if (columns[k] !== columns[k - length]) return false;
  return true;
}

function keepNodes(columns: Ints, start: i32, end: i32, nodeLedBy: Ints, written: i32): i32 {
  for (let k = start; k < end; k++) {
    const node = nodeLedBy[columns[k]];
    columns[written] = node;
    written += i32(node !== NONE);
  }
  return written;
}

/** Overwrites the pattern. */
export function compress(unknowns: i32, rowStarts: Ints, columns: Ints): Graph {
  const graph = record<Graph>();
  const firstUnknown = span<i32>(unknowns + 1);
  const nodeLedBy = span<i32>(unknowns);
  let size = 0;
  for (let row = 0; row < unknowns; row++) {
    if (repeatsPreviousRow(rowStarts, columns, row)) nodeLedBy[row] = NONE;
    else {
      nodeLedBy[row] = size;
      firstUnknown[size++] = row;
    }
  }
  firstUnknown[size] = unknowns;
  graph.size = size;
  graph.firstUnknown = firstUnknown;
  graph.starts = rowStarts;
  graph.neighbours = columns;
  if (size === unknowns) return graph;

  const starts = span<i32>(size + 1);
  starts[0] = 0;
  for (let node = 0; node < size; node++) {
    const row = firstUnknown[node];
    starts[node + 1] = keepNodes(columns, rowStarts[row], rowStarts[row + 1], nodeLedBy, starts[node]);
  }
  graph.starts = starts;
  return graph;
}
