import { NONE, triangleOf, type Mesh } from './mesh';

/** A triangle that no path across edges joins to a seed, or NONE. Seeds are those of distinct boundary sides. */
export function unreachedTriangle(mesh: Mesh, seeds: number[]): number {
  // Every piece has a boundary.
  if (seeds.length === mesh.boundarySides.length) return NONE;
  const isReached = new Uint8Array(mesh.nTriangles);
  const queue = new Int32Array(mesh.nTriangles);
  let end = 0;
  const reach = (triangle: number): void => {
    if (!isReached[triangle]) queue[end++] = triangle;
    isReached[triangle] = 1;
  };
  seeds.forEach(reach);
  for (let k = 0; k < end; k++) {
    for (let side = 3 * queue[k]; side < 3 * queue[k] + 3; side++)
      if (mesh.twins[side] !== NONE) reach(triangleOf(mesh.twins[side]));
  }
  return isReached.indexOf(0);
}
