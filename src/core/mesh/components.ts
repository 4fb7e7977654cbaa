import { NONE, type Mesh } from './mesh';

/** A triangle that no path across edges joins to one of the seeds, or NONE if all are joined. */
export function unreachedTriangle(mesh: Mesh, seeds: number[]): number {
  const isReached = new Uint8Array(mesh.nTriangles);
  const pending = [...seeds];
  for (let triangle = pending.pop(); triangle !== undefined; triangle = pending.pop()) {
    if (isReached[triangle]) continue;
    isReached[triangle] = 1;
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (mesh.twins[side] !== NONE) pending.push(Math.floor(mesh.twins[side] / 3));
    }
  }
  return isReached.indexOf(0);
}
