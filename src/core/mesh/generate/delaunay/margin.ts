// How far a triangulation is from losing the Delaunay property, as an angle.
import { next, NONE, previous } from '../../mesh';
import type { Cavity } from './cavity';
import type { EditableMesh } from './editable-mesh';

/** The angle under which a point on its left sees the line from vertex a to vertex b. */
function angleFrom({ x, y }: EditableMesh, a: number, b: number, px: number, py: number): number {
  const [ax, ay, bx, by] = [x[a] - px, y[a] - py, x[b] - px, y[b] - py];
  return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
}

/** The angle at a corner, which faces the side of the same number. */
export function angleAt(mesh: EditableMesh, corner: number): number {
  const vertex = mesh.triangles[corner];
  return angleFrom(mesh, mesh.from(corner), mesh.to(corner), mesh.x[vertex], mesh.y[vertex]);
}

/** π − α − β for the two angles that face an edge, and π/2 − α on a segment, if a point at (x, y) faced the side. */
export function marginFrom(mesh: EditableMesh, side: number, x: number, y: number): number {
  const own = angleFrom(mesh, mesh.from(side), mesh.to(side), x, y);
  return mesh.segments[side] === NONE ? Math.PI - own - angleAt(mesh, mesh.twins[side]) : Math.PI / 2 - own;
}

export function marginOf(mesh: EditableMesh, side: number): number {
  const vertex = mesh.triangles[side];
  return marginFrom(mesh, side, mesh.x[vertex], mesh.y[vertex]);
}

/** The least margin of the edges that a cavity would have if it were filled from (x, y). `split` is as it was dug. */
export function marginOfCavity(
  mesh: EditableMesh,
  { rim, size }: Cavity,
  split: number,
  x: number,
  y: number,
): number {
  /** In the new triangle on a side of the rim: the angle at one end of that side. */
  const angleBeside = (side: number, end: number): number => {
    const [a, b] = [mesh.triangles[end], mesh.triangles[end === next(side) ? previous(side) : next(side)]];
    const along = (x - mesh.x[a]) * (mesh.x[b] - mesh.x[a]) + (y - mesh.y[a]) * (mesh.y[b] - mesh.y[a]);
    return Math.atan2(Math.abs(mesh.turn(a, b, x, y)), along);
  };
  let least = Infinity;
  for (let i = 0; i < size; i++) {
    const [side, following] = [rim[i], rim[(i + 1) % size]];
    const [before, after] = [angleBeside(side, next(side)), angleBeside(following, previous(following))];
    const isHalf = split !== NONE && [mesh.from(split), mesh.to(split)].includes(mesh.to(side));
    const spoke = isHalf ? Math.PI / 2 - Math.max(before, after) : Math.PI - before - after;
    least = Math.min(least, spoke, marginFrom(mesh, side, x, y));
  }
  return least;
}
