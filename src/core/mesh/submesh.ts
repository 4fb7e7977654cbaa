import { connect, next, NONE, previous, type Mesh } from './mesh';

/**
 * The children of a triangle, which follow each other in the submesh, by the points at their corners:
 * 0 to 2 are the parent's corners, 3 + i is the midpoint of its side i, and 6 is its barycentre.
 */
export type Split = number[][];

const [MIDPOINT, BARYCENTRE] = [3, 6];

/**
 * By the medians. Corner c of the mesh has the children 2c and 2c + 1, counter-clockwise. Their corner 0 is at c, so
 * their side 0 borders the dual cell; side 2 of the first and side 1 of the second are halves of the parent's sides.
 */
export const SIX_WAY: Split = [0, 1, 2].flatMap((corner) => [
  [corner, MIDPOINT + previous(corner), BARYCENTRE],
  [corner, BARYCENTRE, MIDPOINT + next(corner)],
]);

/** From the barycentre to the corners. Side s of the mesh is side 0 of child s, whose other two border the diamond. */
export const THREE_WAY: Split = [0, 1, 2].map((side) => [BARYCENTRE, next(side), previous(side)]);

/** ξ and η of the seven points. */
export const SPLIT_POINTS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1 / 2, 1 / 2],
  [0, 1 / 2],
  [1 / 2, 0],
  [1 / 3, 1 / 3],
];

/** For each side of each child, the side of the parent that it lies on, or NONE. */
export function parentSides(split: Split): number[] {
  const liesOn = (point: number, side: number): boolean =>
    point < MIDPOINT ? point !== side : point === MIDPOINT + side;
  return split.flatMap((points) =>
    points.map((_, i) =>
      [0, 1, 2].findIndex((side) => liesOn(points[next(i)], side) && liesOn(points[previous(i)], side)),
    ),
  );
}

/** The vertices keep their numbers. The barycentres follow, then the midpoints if there are any. */
export function subdivide(mesh: Mesh, split: Split): Mesh {
  const { nVertices, nTriangles, edges } = mesh;
  const corners = Int32Array.from(split.flat());
  const outer = Int32Array.from(parentSides(split));
  const firstMidpoint = nVertices + nTriangles;
  const nMidpoints = corners.includes(MIDPOINT) ? mesh.nEdges : 0;
  const vertices = new Float64Array(2 * (firstMidpoint + nMidpoints));
  vertices.set(mesh.vertices);
  for (let edge = 0; edge < nMidpoints; edge++) {
    for (let d = 0; d < 2; d++) {
      vertices[2 * (firstMidpoint + edge) + d] =
        (vertices[2 * edges[2 * edge] + d] + vertices[2 * edges[2 * edge + 1] + d]) / 2;
    }
  }

  const triangles = new Int32Array(corners.length * nTriangles);
  const sides = new Int32Array(triangles.length);
  const regions = new Int32Array(split.length * nTriangles);
  const points = new Int32Array(SPLIT_POINTS.length);
  for (let triangle = 0, at = 0; triangle < nTriangles; triangle++) {
    for (let i = 0; i < 3; i++) {
      points[i] = mesh.triangles[3 * triangle + i];
      points[MIDPOINT + i] = firstMidpoint + mesh.triangleEdges[3 * triangle + i];
    }
    points[BARYCENTRE] = nVertices + triangle;
    for (let d = 0; d < 2; d++) {
      vertices[2 * points[BARYCENTRE] + d] =
        (vertices[2 * points[0] + d] + vertices[2 * points[1] + d] + vertices[2 * points[2] + d]) / 3;
    }
    for (let k = 0; k < corners.length; k++, at++) {
      triangles[at] = points[corners[k]];
      sides[at] = outer[k] === NONE ? NONE : mesh.sides[3 * triangle + outer[k]];
    }
    for (let child = 0; child < split.length; child++)
      regions[split.length * triangle + child] = mesh.regions[triangle];
  }
  return connect({ vertices, triangles, regions, sides });
}
