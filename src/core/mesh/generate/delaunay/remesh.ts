import { NONE, triangleOf, type Mesh, type Triangulation } from '../../mesh';
import { tidy } from '../tidy';
import { Cavity } from './cavity';
import { EditableMesh } from './editable-mesh';
import { StrictRefinement } from './strict';

/** The segment of an edge between two regions. Those on the boundary are numbered by their parts. */
const INTERFACE = 1 << 28;
/** Added to the segment of an edge that waits for its midpoint, and so must not be flipped away. */
const WAITING = 1 << 30;

/**
 * Adds the midpoints of the edges of the marked triangles, and then vertices until the mesh is strictly Delaunay
 * (Vohralík 2006). The old vertices, the boundary and the interfaces stay; the old edges need not.
 */
export function remeshDelaunay(old: Mesh, marked: ArrayLike<number>): Triangulation {
  const mesh = editable(old);

  const isWaiting = (side: number): boolean => mesh.segments[side] >= WAITING + NONE;
  for (const t of Array.from(marked)) {
    for (let side = 3 * t; side < 3 * t + 3; side++)
      if (!isWaiting(side)) mesh.link(side, mesh.twins[side], mesh.segments[side] + WAITING);
  }
  // A cavity is sound only in a mesh that is constrained Delaunay, and flips move sides between triangles.
  mesh.makeDelaunay();
  const cavity = new Cavity(mesh);
  const pending = Array.from(old.regions.keys());
  for (let t = pending.pop(); t !== undefined; t = pending.pop()) {
    const side = [3 * t, 3 * t + 1, 3 * t + 2].find(isWaiting);
    if (side === undefined) continue;
    const [x, y] = [mesh.x, mesh.y].map((z) => (z[mesh.from(side)] + z[mesh.to(side)]) / 2);
    const segment = mesh.segments[side] - WAITING;
    mesh.link(side, mesh.twins[side], segment);
    if (!cavity.digOnSegment(side, x, y)) {
      pending.push(t);
      continue;
    }
    cavity.fill(mesh.addVertex(x, y));
    for (let i = 0; i < cavity.size; i++) pending.push(cavity.triangles[i]);
  }
  mesh.makeDelaunay();
  new StrictRefinement(mesh).run(8 * mesh.nVertices + 2000);
  const triangulation = mesh.toTriangulation((part) => part);
  return tidy(triangulation, mesh.twins.subarray(0, 3 * mesh.nTriangles));
}

function editable({ nVertices, vertices, triangles, regions, sides, twins }: Mesh): EditableMesh {
  const mesh = new EditableMesh();
  for (let vertex = 0; vertex < nVertices; vertex++)
    mesh.addVertex(vertices[2 * vertex], vertices[2 * vertex + 1]);
  regions.forEach((region, t) =>
    mesh.setTriangle(
      mesh.addTriangle(),
      triangles[3 * t],
      triangles[3 * t + 1],
      triangles[3 * t + 2],
      region,
    ),
  );
  twins.forEach((twin, side) => {
    const isInterface = twin !== NONE && regions[triangleOf(side)] !== regions[triangleOf(twin)];
    mesh.link(side, twin, isInterface ? INTERFACE : sides[side]);
  });
  return mesh;
}
