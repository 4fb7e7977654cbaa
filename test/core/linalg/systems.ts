// Meshes and matrices for the solver's tests, independent of the finite element code.
import type { SparseMatrix } from '../../../src/core/linalg/sparse';

export interface Triangulation {
  points: Float64Array;
  triangles: ArrayLike<number>;
}

export type Random = () => number;

/** Uniform in (0, 1), by Lehmer's generator. */
export function seeded(seed: number): Random {
  let state = (Math.abs(seed) % 2147483646) + 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  next();
  return next;
}

/** Cells of a logical grid, each cut in two. If `wraps`, the last column joins the first. */
function structured(columns: number, rows: number, at: (i: number, j: number) => number[], wraps = false) {
  const points = new Float64Array(2 * columns * rows);
  const triangles: number[] = [];
  for (let j = 0; j < rows; j++)
    for (let i = 0; i < columns; i++) {
      points.set(at(i, j), 2 * (j * columns + i));
      if (j + 1 === rows || (i + 1 === columns && !wraps)) continue;
      const [a, b] = [j * columns + i, j * columns + ((i + 1) % columns)];
      triangles.push(a, b, b + columns, a, b + columns, a + columns);
    }
  return { points, triangles };
}

export const grid = (cells: number): Triangulation =>
  structured(cells + 1, cells + 1, (i, j) => [i / cells, j / cells]);

/** Rings that shrink geometrically from radius 1 to 1e-26, with cells of bounded aspect ratio. */
export function graded(perRing: number): Triangulation {
  const rings = 10 * perRing;
  const at = (i: number, j: number) =>
    [Math.cos, Math.sin].map((f) => 10 ** ((-26 * j) / (rings - 1)) * f((2 * Math.PI * i) / perRing));
  return structured(perRing, rings, at, true);
}

export function shuffled(count: number, random: Random): Int32Array {
  const keys = new Float64Array(count).map(random);
  return Int32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
}

/** A tilted grid with jittered vertices, random diagonals and a random numbering. */
export function scattered(cells: number, random: Random): Triangulation {
  const side = cells + 1;
  const numbers = shuffled(side * side, random);
  const points = new Float64Array(2 * side * side);
  const triangles: number[] = [];
  numbers.forEach((a, k) => {
    const [i, j] = [k % side, Math.floor(k / side)];
    const [x, y] = [(i + 0.6 * random()) / side, (j + 0.6 * random()) / side];
    points.set([0.96 * x - 0.28 * y, 0.28 * x + 0.96 * y], 2 * a);
    if (i === cells || j === cells) return;
    const [b, c, d] = [numbers[k + 1], numbers[k + side + 1], numbers[k + side]];
    triangles.push(...(random() < 0.5 ? [a, b, c, a, c, d] : [a, b, d, b, c, d]));
  });
  return { points, triangles };
}

/** Keeps the triangles whose first corner passes. Vertices that lose all theirs stay, uncoupled. */
export function carved({ points, triangles }: Triangulation, keep: (x: number, y: number) => boolean) {
  const corner = (k: number) => 2 * triangles[k - (k % 3)];
  return {
    points,
    triangles: Array.from(triangles).filter((_, k) => keep(points[corner(k)], points[corner(k) + 1])),
  };
}

/** A zero matrix in which the unknowns of each group are all coupled. */
export function coupling(size: number, groups: number[][]): SparseMatrix {
  const groupsOf = Array.from({ length: size }, (): number[][] => []);
  for (const group of groups) for (const unknown of group) groupsOf[unknown].push(group);
  const rowStarts = new Int32Array(size + 1);
  const columns: number[] = [];
  for (let row = 0; row < size; row++) {
    const coupled = new Set([row]);
    for (const group of groupsOf[row]) for (const unknown of group) coupled.add(unknown);
    for (const column of Int32Array.from(coupled).sort()) columns.push(column);
    rowStarts[row + 1] = columns.length;
  }
  return { size, rowStarts, columns: Int32Array.from(columns), values: new Float64Array(columns.length) };
}

/** The pattern of continuous elements: vertices, then edges, then interiors. */
export function elements({ points, triangles }: Triangulation, degree: number) {
  const places = Array.from(points);
  const add = (count: number, corners: number[]) => {
    const mean = (axis: number) => corners.reduce((sum, v) => sum + points[2 * v + axis], 0) / corners.length;
    return Array.from({ length: count }, () => places.push(mean(0), mean(1)) / 2 - 1);
  };
  const groups: number[][] = [];
  const edges = new Map<number, number[]>();
  for (let k = 0; k < triangles.length; k += 3) {
    const group = [triangles[k], triangles[k + 1], triangles[k + 2]];
    for (let side = 0; side < 3 && degree > 1; side++) {
      const ends = [group[side], group[(side + 1) % 3]];
      const key = Math.min(...ends) * points.length + Math.max(...ends);
      if (!edges.has(key)) edges.set(key, add(degree - 1, ends));
      group.push(...edges.get(key)!);
    }
    groups.push(group);
  }
  for (const group of groups) group.push(...add(((degree - 1) * (degree - 2)) / 2, group.slice(0, 3)));
  return { pattern: coupling(places.length / 2, groups), points: Float64Array.from(places) };
}

export function filled(pattern: SparseMatrix, entry: (row: number, column: number, value: number) => number) {
  const { size, rowStarts, columns } = pattern;
  const values = new Float64Array(columns.length);
  for (let row = 0; row < size; row++)
    for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++)
      values[k] = entry(row, columns[k], pattern.values[k]);
  return { ...pattern, values };
}

/** The graph Laplacian with these symmetric weights, plus a diagonal. */
export function laplacian(
  pattern: SparseMatrix,
  diagonal: (row: number) => number,
  weight = (i: number, j: number) => 1.5 + Math.sin(i * j + i + j),
): SparseMatrix {
  const sums = new Float64Array(pattern.size);
  const couplings = filled(pattern, (i, j) => {
    if (i !== j) sums[i] += weight(i, j);
    return -weight(i, j);
  });
  return filled(couplings, (i, j, value) => (i === j ? sums[i] + diagonal(i) : value));
}
