import { NONE, type Mesh, type Triangulation } from './mesh';

export interface Refinement {
  triangulation: Triangulation;
  /** The triangle of the old mesh that each new one lies in. The old vertices keep their numbers. */
  parents: Int32Array;
}

/** Children take their parent's place in the order. */
export interface Bisection extends Refinement {
  /** The bisections between each new triangle and its parent. */
  depths: Uint8Array;
}

/**
 * Newest-vertex bisection. A marked triangle has its refinement edge cut, or all three edges; then so has every
 * refinement edge that stands in the way, and the mesh stays conforming.
 *
 *          a                 m is the newest vertex of both children, (m, a, b) and (m, c, a),
 *        / | \               so their refinement edges are the parent's other two.
 *      b - m - c
 */
export function bisect(mesh: Mesh, marked: ArrayLike<number>, bisections: 1 | 2): Bisection {
  const { triangleEdges, twins, edges } = mesh;
  const midpoints = new Int32Array(mesh.nEdges).fill(NONE);
  const pending: number[] = [];
  for (let k = 0; k < marked.length; k++) {
    for (let i = 0; i < (bisections === 2 ? 3 : 1); i++) pending.push(3 * marked[k] + i);
  }
  let nVertices = mesh.nVertices;
  let nTriangles = mesh.nTriangles;
  for (let side = pending.pop(); side !== undefined; side = pending.pop()) {
    if (midpoints[triangleEdges[side]] !== NONE) continue;
    midpoints[triangleEdges[side]] = nVertices++;
    const twin = twins[side];
    nTriangles += twin === NONE ? 1 : 2;
    pending.push(side - (side % 3));
    if (twin !== NONE) pending.push(twin - (twin % 3));
  }

  const vertices = new Float64Array(2 * nVertices);
  vertices.set(mesh.vertices);
  for (let edge = 0; edge < mesh.nEdges; edge++) {
    if (midpoints[edge] === NONE) continue;
    for (let d = 0; d < 2; d++) {
      vertices[2 * midpoints[edge] + d] =
        (vertices[2 * edges[2 * edge] + d] + vertices[2 * edges[2 * edge + 1] + d]) / 2;
    }
  }

  const triangles = new Int32Array(3 * nTriangles);
  const sides = new Int32Array(3 * nTriangles);
  const parents = new Int32Array(nTriangles);
  const depths = new Uint8Array(nTriangles);
  let count = 0;
  /** Writes (a, b, c), whose sides are tagged bc, ca, ab; or its two halves if bc has the midpoint m. */
  function emit(a: number, b: number, c: number, bc: number, ca: number, ab: number, m: number): void {
    if (m !== NONE) {
      emit(m, a, b, ab, bc, NONE, NONE);
      emit(m, c, a, ca, NONE, bc, NONE);
      depths[count - 2] = depths[count - 1] = 1;
      return;
    }
    triangles[3 * count] = a;
    triangles[3 * count + 1] = b;
    triangles[3 * count + 2] = c;
    sides[3 * count] = bc;
    sides[3 * count + 1] = ca;
    sides[3 * count++ + 2] = ab;
  }
  for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++, at += 3) {
    const first = count;
    const a = mesh.triangles[at];
    const b = mesh.triangles[at + 1];
    const c = mesh.triangles[at + 2];
    const bc = mesh.sides[at];
    const m = midpoints[triangleEdges[at]];
    if (m === NONE) {
      emit(a, b, c, bc, mesh.sides[at + 1], mesh.sides[at + 2], NONE);
    } else {
      emit(m, a, b, mesh.sides[at + 2], bc, NONE, midpoints[triangleEdges[at + 2]]);
      emit(m, c, a, mesh.sides[at + 1], NONE, bc, midpoints[triangleEdges[at + 1]]);
    }
    for (let child = first; child < count; child++) {
      parents[child] = triangle;
      if (m !== NONE) depths[child]++;
    }
  }
  const regions = parents.map((parent) => mesh.regions[parent]);
  return { triangulation: { vertices, triangles, regions, sides }, parents, depths };
}
