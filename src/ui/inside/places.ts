// Vertices and triangles of a frame's mesh, as the pointer and the arrow keys reach them.
import { distance, vertexAt } from '../../core/mesh/generate/plane';
import { NONE, triangleOf, type Triangulation } from '../../core/mesh/mesh';
import type { Point } from '../../core/scenario';

const verticesOf = ({ triangles }: Triangulation, triangle: number): number[] => [
  ...triangles.subarray(3 * triangle, 3 * triangle + 3),
];

export const cornersOf = (mesh: Triangulation, triangle: number): Point[] =>
  verticesOf(mesh, triangle).map((vertex) => vertexAt(mesh.vertices, vertex));

export function centreOf(mesh: Triangulation, triangle: number): Point {
  const [a, b, c] = cornersOf(mesh, triangle);
  return [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3];
}

/** The candidate of least cost; NONE if all costs are infinite. */
export function cheapest(candidates: Iterable<number>, cost: (candidate: number) => number): number {
  let [best, least] = [NONE, Infinity];
  for (const candidate of candidates) {
    const value = cost(candidate);
    if (value < least) [best, least] = [candidate, value];
  }
  return best;
}

export const nearestVertex = ({ vertices, triangles }: Triangulation, point: Point): number =>
  cheapest(triangles, (vertex) => distance(vertexAt(vertices, vertex), point));

export const nearestTriangle = (mesh: Triangulation, point: Point): number =>
  cheapest(mesh.regions.keys(), (triangle) => distance(centreOf(mesh, triangle), point));

function trianglesAt({ triangles }: Triangulation, vertices: number[]): number[] {
  const found = new Set<number>();
  triangles.forEach((vertex, corner) => vertices.includes(vertex) && found.add(triangleOf(corner)));
  return [...found];
}

/** The nearest of the candidates that lie roughly in a direction, or else the start. */
function towards(
  start: number,
  candidates: number[],
  placeOf: (each: number) => Point,
  [dx, dy]: Point,
): number {
  const from = placeOf(start);
  const best = cheapest(candidates, (candidate) => {
    const to = placeOf(candidate);
    const cosine = ((to[0] - from[0]) * dx + (to[1] - from[1]) * dy) / distance(from, to);
    return cosine > 0.3 ? distance(from, to) / cosine ** 2 : Infinity;
  });
  return best === NONE ? start : best;
}

export function vertexTowards(mesh: Triangulation, vertex: number, direction: Point): number {
  const neighbours = trianglesAt(mesh, [vertex]).flatMap((triangle) => verticesOf(mesh, triangle));
  return towards(vertex, neighbours, (each) => vertexAt(mesh.vertices, each), direction);
}

export function triangleTowards(mesh: Triangulation, triangle: number, direction: Point): number {
  const neighbours = trianglesAt(mesh, verticesOf(mesh, triangle));
  return towards(triangle, neighbours, (each) => centreOf(mesh, each), direction);
}
