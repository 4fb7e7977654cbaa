import type { Box } from '../../core/mesh/generate/plane';
import { NONE, next, previous } from '../../core/mesh/mesh';
import { triangleBox, longerSide, type Rebased } from './rebase';
import { NEW_SIDE } from './skin';
import { LEAST_EXTENT, TriangleGrid } from './triangle-grid';

/**
 * Visits the triangles of the finer mesh, each with the coarse one it lies in and with flags for its sides that
 * run through that one's inside. It goes by position alone, so numbering and conformity do not matter. Coarse
 * triangles too small to show their children are visited in their place.
 */
export function visitRefinement(
  coarse: Rebased,
  fine: Rebased,
  window: Box,
  visit: (mesh: Rebased, triangle: number, parent: number, newSides: number) => void,
): void {
  const box: Box = [0, 0, 0, 0];
  for (const triangle of coarse.visible) {
    if (longerSide(triangleBox(coarse, triangle, box)) < LEAST_EXTENT) visit(coarse, triangle, triangle, 0);
  }
  const grid = new TriangleGrid(coarse, window);
  const { vertices, triangles } = fine;
  const at = (corner: number, axis: number): number => vertices[2 * triangles[corner] + axis];
  const centre = (corner: number, axis: number): number =>
    (at(corner, axis) + at(corner + 1, axis) + at(corner + 2, axis)) / 3;
  const middle = (side: number, axis: number): number =>
    (at(next(side), axis) + at(previous(side), axis)) / 2;
  for (const triangle of fine.visible) {
    const first = 3 * triangle;
    const parent = grid.find(centre(first, 0), centre(first, 1));
    if (parent === NONE) continue;
    let newSides = 0;
    for (let i = 0; i < 3; i++) {
      const depth = grid.sides.depth(middle(first + i, 0), middle(first + i, 1), coarse.cells?.seams[parent]);
      if (depth > 0.02 * grid.sides.inradius) newSides |= NEW_SIDE << i;
    }
    visit(fine, triangle, parent, newSides);
  }
}
