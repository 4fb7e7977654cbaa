/** In `sides`: not on the boundary. In `twins`: no neighbour. */
export const NONE = -1;

/**
 * A conforming triangulation with its tags.
 *
 *          0            Corners run counter-clockwise, and side i lies opposite corner i: it runs from
 *    2   /   \   1      corner i + 1 to corner i + 2. Corner 0 is the newest vertex, so side 0 is the
 *      1 ----- 2        one that the next bisection cuts. The triangles at a vertex form a single fan.
 *          0
 */
export interface Triangulation {
  /** x and y of each vertex. */
  vertices: Float64Array;
  /** Three vertices each. */
  triangles: Int32Array;
  /** For each triangle: 0 outside all regions, i + 1 in `domain.regions[i]`. */
  regions: Int32Array;
  /** Three for each triangle: NONE inside, 0 on the unnamed boundary, i + 1 on `domain.parts[i]`. */
  sides: Int32Array;
}

/** A triangulation with its edges numbered. */
export interface Mesh extends Triangulation {
  nVertices: number;
  nTriangles: number;
  nEdges: number;
  /** The two vertices of each edge, the lower number first. */
  edges: Int32Array;
  /** The edge on each side of each triangle. */
  triangleEdges: Int32Array;
  /** For each side 3t + i: the same edge as a side of the neighbour, or NONE on the boundary. */
  twins: Int32Array;
  /** The sides 3t + i that lie on the boundary, ascending. */
  boundarySides: Int32Array;
}

/** The triangle t of corner (or side) 3t + i. */
export const triangleOf = (corner: number): number => (corner / 3) | 0;

/** The corner (or side) after 3t + i in the same triangle, counter-clockwise. */
export const next = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
export const previous = (corner: number): number => (corner % 3 === 0 ? corner + 2 : corner - 1);

export function connect(triangulation: Triangulation): Mesh {
  const { vertices, triangles, regions, sides } = triangulation;
  const nVertices = vertices.length / 2;
  const triangleEdges = new Int32Array(triangles.length);
  const twins = new Int32Array(triangles.length).fill(NONE);

  // Edges seen so far hang in a list at their lower vertex.
  const firstAt = new Int32Array(nVertices).fill(NONE);
  const following = new Int32Array(triangles.length);
  const firstSide = new Int32Array(triangles.length);
  const edges = new Int32Array(2 * triangles.length);
  let nEdges = 0;
  for (let side = 0; side < triangles.length; side++) {
    const from = triangles[next(side)];
    const to = triangles[previous(side)];
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    let edge = firstAt[low];
    while (edge !== NONE && edges[2 * edge + 1] !== high) edge = following[edge];
    if (edge === NONE) {
      edge = nEdges++;
      edges[2 * edge] = low;
      edges[2 * edge + 1] = high;
      firstSide[edge] = side;
      following[edge] = firstAt[low];
      firstAt[low] = edge;
    } else {
      twins[side] = firstSide[edge];
      twins[firstSide[edge]] = side;
    }
    triangleEdges[side] = edge;
  }

  const boundarySides: number[] = [];
  for (let side = 0; side < twins.length; side++) if (twins[side] === NONE) boundarySides.push(side);
  return {
    vertices,
    triangles,
    regions,
    sides,
    nVertices,
    nTriangles: triangles.length / 3,
    nEdges,
    edges: edges.slice(0, 2 * nEdges),
    triangleEdges,
    twins,
    boundarySides: Int32Array.from(boundarySides),
  };
}

/** Whether the side runs from its edge's lower vertex to the higher one. */
export const runsForward = ({ triangles }: Triangulation, side: number): boolean =>
  triangles[next(side)] < triangles[previous(side)];
