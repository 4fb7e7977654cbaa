import { greatestOf } from '../../arrays';
import { AffineMap } from '../../mesh/affine-map';
import { NONE, triangleOf, type Mesh } from '../../mesh/mesh';

/**
 * Polygonal cells, each a union of triangles of one region. A face is an edge between two cells or on the boundary,
 * so a cell's side that carries a hanging node is two faces.
 */
export interface Cells {
  count: number;
  /** The cell of each triangle. */
  of: Int32Array;
  areas: Float64Array;
  /** x and y of each centroid. */
  centres: Float64Array;
}

/** Without `of`, each triangle is a cell. */
export function cellsOf(mesh: Mesh, of: Int32Array = mesh.regions.map((_, triangle) => triangle)): Cells {
  const count = greatestOf(of, NONE) + 1;
  const [areas, centres] = [new Float64Array(count), new Float64Array(2 * count)];
  const map = new AffineMap(mesh);
  of.forEach((cell, triangle) => {
    // A running mean, which loses no digits far from the origin.
    const area = map.moveTo(triangle).det / 2;
    const share = area / (areas[cell] += area);
    centres[2 * cell] += share * (map.x(1 / 3, 1 / 3) - centres[2 * cell]);
    centres[2 * cell + 1] += share * (map.y(1 / 3, 1 / 3) - centres[2 * cell + 1]);
  });
  return { count, of, areas, centres };
}

/** The cell on the other side of a triangle's side; NONE beyond the boundary. */
export const cellBeyond = ({ twins }: Mesh, cells: Cells, side: number): number =>
  twins[side] === NONE ? NONE : cells.of[triangleOf(twins[side])];

export const isFace = (mesh: Mesh, cells: Cells, side: number): boolean =>
  cellBeyond(mesh, cells, side) !== cells.of[triangleOf(side)];
