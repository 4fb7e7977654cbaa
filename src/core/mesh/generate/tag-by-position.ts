import { formatPoint } from '../../input-error';
import type { Point } from '../../scenario';
import type { Mesh } from '../mesh';
import { pointInside, type Drawing } from './drawing';
import type { Edge, RingEdge } from './edge-index';
import { edgeOfSide } from './given';
import { between, boxOf, distance, fractionAlong, turn, vertexAt } from './plane';

/** Fills in `regions` and `sides` of a mesh that was not made from the drawing, and says where the two differ. */
export const tagByPosition = (mesh: Mesh, drawing: Drawing): string[] => [
  ...tagSides(mesh, drawing),
  ...tagTriangles(mesh, drawing),
];

/** A side takes the part of the edge nearest to its middle. */
function tagSides(mesh: Mesh, drawing: Drawing): string[] {
  const { boundary, resolution } = drawing;
  const covered = new Map<RingEdge, number>();
  let stray: Point | undefined;
  let mixed: Point | undefined;
  for (const side of mesh.boundarySides) {
    const { a, b } = edgeOfSide(mesh, side);
    const middle = between(a, b, 0.5);
    const length = distance(a, b);
    mesh.sides[side] = drawing.partOf(boundary.nearest(middle, length));
    let followed = 0;
    for (const edge of boundary.within(boxOf([a, b], resolution))) {
      const shared = sharedLength(edge, { a, b }, resolution);
      followed += shared;
      covered.set(edge, (covered.get(edge) ?? 0) + shared);
      if (shared > 2 * resolution && drawing.partOf(edge) !== mesh.sides[side]) mixed ??= middle;
    }
    if (followed < length - 4 * resolution) stray ??= middle;
  }
  const missed = boundary.edges.find((edge) => (covered.get(edge) ?? 0) < distance(edge.a, edge.b) / 2);
  if (missed) stray ??= between(missed.a, missed.b, 0.5);
  if (stray) {
    return [
      `The mesh does not follow the boundary near ${formatPoint(...stray)}, so the estimate is about the shape that the mesh covers, not the one drawn.`,
    ];
  }
  if (!mixed) return [];
  return [
    `A boundary part ends inside an edge of the mesh near ${formatPoint(...mixed)}, so the estimate is about a problem with one condition on that whole edge.`,
  ];
}

/** The length along which two edges run together. */
function sharedLength(edge: Edge, other: Edge, resolution: number): number {
  const [long, short] = distance(edge.a, edge.b) > distance(other.a, other.b) ? [edge, other] : [other, edge];
  const length = distance(long.a, long.b);
  const [from, to] = [short.a, short.b].map((point) => fractionAlong(long.a, long.b, point));
  if (from === to) return 0;
  const [offFrom, offTo] = [short.a, short.b].map((point) => turn(long.a, long.b, point) / length);
  const offset = (s: number): number => Math.abs(offFrom + ((s - from) / (to - from)) * (offTo - offFrom));
  const [start, end] = [Math.max(0, Math.min(from, to)), Math.min(1, Math.max(from, to))];
  return start < end && Math.max(offset(start), offset(end)) <= resolution ? (end - start) * length : 0;
}

/** A triangle takes the region at its centre. */
function tagTriangles({ vertices, triangles, regions }: Mesh, drawing: Drawing): string[] {
  if (drawing.domain.regions.length === 0) return [];
  const cut = new Map<string, Point>();
  for (let t = 0; t < regions.length; t++) {
    const corners = [0, 1, 2].map((i) => vertexAt(vertices, triangles[3 * t + i]));
    const centre = pointInside(corners[0], corners[1], corners[2]);
    regions[t] = drawing.regionAt(centre);
    for (const edge of drawing.borders.within(boxOf(corners))) {
      const { name } = drawing.domain.regions[edge.ring];
      const hidden = edge.ring + 1 < regions[t];
      if (!hidden && !cut.has(name) && cuts(edge, corners, drawing.resolution)) cut.set(name, centre);
    }
  }
  return Array.from(
    cut,
    ([name, point]) =>
      `The mesh does not follow the border of region “${name}” near ${formatPoint(...point)}, so the estimate is about a problem in which each triangle has the data at its centre.`,
  );
}

/** Whether some of the edge lies deeper than `depth` inside the triangle. */
function cuts({ a, b }: Edge, corners: Point[], depth: number): boolean {
  let [start, end] = [0, 1];
  for (let i = 0; i < 3; i++) {
    const [p, q] = [corners[i], corners[(i + 1) % 3]];
    const margin = depth * distance(p, q);
    const [atA, atB] = [turn(p, q, a) - margin, turn(p, q, b) - margin];
    if (atA <= 0 && atB <= 0) return false;
    if (atA < 0) start = Math.max(start, atA / (atA - atB));
    if (atB < 0) end = Math.min(end, atA / (atA - atB));
  }
  return start < end;
}
