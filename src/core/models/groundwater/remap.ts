// Densities from one mesh to another. The map is linear, positive and conservative, and keeps constants. So it loses
// no water and no solute, and their ratio stays within its old range.
import { AffineMap } from '../../mesh/affine-map';
import { counterparts, overlay, type ForestMesh } from '../../mesh/forest';

/**
 * For each corner of a mesh, the three hat functions there of the triangle that holds it in a coarser one.
 * Where that is the triangle itself, `visit` gets the corner alone.
 */
function forEachHat(
  fine: ForestMesh,
  coarse: ForestMesh,
  visit: (corner: number, coarseCorner: number, hat: number, areaShare: number) => void,
): void {
  const map = new AffineMap(coarse);
  counterparts(fine, coarse).forEach((holder, triangle) => {
    const depth = fine.levels[triangle] - coarse.levels[holder];
    for (let i = 0, corner = 3 * triangle; i < 3; i++, corner++) {
      if (depth === 0) {
        visit(corner, 3 * holder + i, 1, 1);
        continue;
      }
      const x = fine.vertices[2 * fine.triangles[corner]];
      const y = fine.vertices[2 * fine.triangles[corner] + 1];
      // Bisection makes them multiples of the area's share, which removes the round-off of the coordinates.
      const parts = 2 ** depth;
      const xi = Math.round(map.moveTo(holder).xi(x, y) * parts) / parts;
      const eta = Math.round(map.eta(x, y) * parts) / parts;
      visit(corner, 3 * holder, 1 - xi - eta, 1 / parts);
      visit(corner, 3 * holder + 1, xi, 1 / parts);
      visit(corner, 3 * holder + 2, eta, 1 / parts);
    }
  });
}

/** Values at the corners are interpolated where triangles split. Where they merge, amounts are shared out by the hats. */
export function remap(
  densities: Float64Array[],
  from: ForestMesh,
  to: ForestMesh,
  common = overlay(to, from),
): Float64Array[] {
  if (from === to) return densities;
  const [fine, moved] = [common, to].map((mesh) =>
    densities.map(() => new Float64Array(3 * mesh.nTriangles)),
  );
  forEachHat(common, from, (corner, source, hat) => {
    for (let k = 0; k < fine.length; k++) fine[k][corner] += hat * densities[k][source];
  });
  if (common === to) return fine;
  forEachHat(common, to, (corner, target, hat, share) => {
    for (let k = 0; k < fine.length; k++) moved[k][target] += hat * share * fine[k][corner];
  });
  return moved;
}
