import type { DrawnMesh } from '../frame';
import { connect, NONE, triangleOf, type Mesh } from '../mesh/mesh';
import { cellsOf, isFace, type Cells } from '../schemes/diamond/cells';

/**
 * Polygonal cells with a matching triangulation. The triangles of a cell follow each other, counter-clockwise round
 * a hub that is their corner 0. So side 0 is always a face, and side 1 of one triangle is side 2 of the next: a seam.
 *
 *     ┌───────┐
 *     │ ╲ 2 ╱ │       The hub may also lie on the cell's border. The fan is then open, and its
 *     │ 3 × 1 │       first side 2 and its last side 1 are faces too.
 *     │ ╱ 0 ╲ │
 *     └───────┘
 */
export interface Tiling {
  mesh: Mesh;
  cells: Cells;
  /** Whether each triangle of the next tiling lies in one of this. */
  isNested: boolean;
  refine(markedCells: number[]): Tiling;
}

/** The triangles of a cell are those from `first` up to `end`. */
export function forEachFan({ of }: Cells, visit: (first: number, end: number, cell: number) => void): void {
  for (let first = 0, end = 1; first < of.length; first = end++) {
    while (of[end] === of[first]) end++;
    visit(first, end, of[first]);
  }
}

/** For each cell, the root of the sum of the squares of its triangles' shares. */
export function normsOnCells({ count, of }: Cells, shares: Float64Array): Float64Array {
  const squares = new Float64Array(count);
  of.forEach((cell, triangle) => (squares[cell] += shares[triangle] ** 2));
  return squares.map(Math.sqrt);
}

/** For each triangle, that norm of its whole cell. */
export function asOfCells(cells: Cells, shares: Float64Array): Float64Array {
  const norms = normsOnCells(cells, shares);
  return shares.map((_, triangle) => norms[cells.of[triangle]]);
}

export function drawnCells({ mesh, cells, isNested }: Tiling): DrawnMesh['cells'] {
  const seams = new Int32Array(mesh.nTriangles);
  for (let side = 0; side < mesh.twins.length; side++)
    if (!isFace(mesh, cells, side)) seams[triangleOf(side)] |= 1 << (side % 3);
  return { of: cells.of, seams, isNested };
}

/** Collects the fans, one triangle after another. */
export class FanWriter {
  private readonly triangles: number[] = [];
  private readonly sides: number[] = [];
  private readonly regions: number[] = [];
  private readonly of: number[] = [];
  private cell = NONE;

  /** Returns its number. */
  startCell(): number {
    return ++this.cell;
  }

  add(corners: number[], sides: number[], region: number): void {
    this.triangles.push(...corners);
    this.sides.push(...sides);
    this.regions.push(region);
    this.of.push(this.cell);
  }

  finish(vertices: number[]): Pick<Tiling, 'mesh' | 'cells'> {
    const mesh = connect({
      vertices: Float64Array.from(vertices),
      triangles: Int32Array.from(this.triangles),
      regions: Int32Array.from(this.regions),
      sides: Int32Array.from(this.sides),
    });
    return { mesh, cells: cellsOf(mesh, Int32Array.from(this.of)) };
  }
}
