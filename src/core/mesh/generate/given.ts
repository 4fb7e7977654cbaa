import { formatPoint, InputError } from '../../input-error';
import { limits } from '../../limits';
import type { Point } from '../../scenario';
import { next, NONE, previous, runsForward, triangleOf, type Mesh, type Triangulation } from '../mesh';
import { pointInside } from './drawing';
import { EdgeIndex, type Edge } from './edge-index';
import { between, boxOf, crossing, distance, distanceToEdge, roundOff, turn, vertexAt } from './plane';
import { untagged } from './tidy';
import { tooManyVertices } from './vertex-limit';

interface SideEdge extends Edge {
  side: number;
}

export const edgeOfSide = ({ vertices, triangles }: Triangulation, side: number): SideEdge => ({
  a: vertexAt(vertices, triangles[next(side)]),
  b: vertexAt(vertices, triangles[previous(side)]),
  side,
});

/** Checks that the triangles form a conforming mesh, and turns each of them counter-clockwise. */
export function givenMesh(points: Point[], triples: [number, number, number][]): Mesh {
  if (points.length > limits.unknowns) throw tooManyVertices('mesh.vertices', 'give a coarser one');
  if (triples.length > 2 * limits.unknowns) throw tooManyVertices('mesh.triangles', 'give a coarser one');
  if (triples.length === 0) throw new InputError('mesh.triangles', 'the mesh has no triangles');
  const vertices = new Float64Array(2 * points.length);
  points.forEach((point, i) => {
    if (!point.every(Number.isFinite)) {
      throw new InputError(`mesh.vertices[${i}]`, 'coordinates must be finite numbers');
    }
    vertices.set(point, 2 * i);
  });
  const triangles = new Int32Array(3 * triples.length);
  triples.forEach((triple, t) => triangles.set(counterClockwise(points, triple, t), 3 * t));
  const mesh = untagged(vertices, triangles);
  checkEdges(mesh);
  checkBoundary(mesh);
  return mesh;
}

function refuse(side: number, fault: string, point: Point): never {
  const field = `mesh.triangles[${triangleOf(side)}]`;
  throw new InputError(field, `${fault} at ${formatPoint(...point)}`, { point });
}

function counterClockwise(points: Point[], triple: number[], t: number): number[] {
  const corners = triple.map((vertex) => {
    if (points[vertex]) return points[vertex];
    const known = `the vertices are numbered 0 to ${points.length - 1}`;
    throw new InputError(`mesh.triangles[${t}]`, `there is no vertex ${vertex}: ${known}`);
  });
  const [a, b, c] = corners;
  const twiceArea = turn(a, b, c);
  const longest = Math.max(distance(a, b), distance(b, c), distance(c, a));
  if (!(Math.abs(twiceArea) > roundOff(corners) * longest)) refuse(3 * t, 'a triangle has no area', a);
  return twiceArea > 0 ? triple : triple.toReversed();
}

function checkEdges(mesh: Mesh): void {
  const refuseSide = (side: number, fault: string): never => {
    const { a, b } = edgeOfSide(mesh, side);
    refuse(side, fault, between(a, b, 0.5));
  };
  const uses = new Uint8Array(mesh.nEdges);
  mesh.triangleEdges.forEach((edge, side) => {
    if (++uses[edge] > 2) refuseSide(side, 'three triangles share one edge');
  });
  mesh.twins.forEach((twin, side) => {
    if (twin !== NONE && runsForward(mesh, side) === runsForward(mesh, twin)) {
      refuseSide(side, 'two triangles overlap');
    }
  });
}

/**
 * A point is covered as often as the boundary winds round it. So triangles overlap only if the boundary
 * crosses itself, or winds more than once round a triangle next to it.
 */
function checkBoundary(mesh: Mesh): void {
  const index = new EdgeIndex(Array.from(mesh.boundarySides, (side) => edgeOfSide(mesh, side)));
  for (const { a, b, side } of index.edges) {
    const slack = roundOff([a, b]) + 1e-10 * distance(a, b);
    const hangs = (point: Point): boolean =>
      distanceToEdge(a, b, point) <= slack && Math.min(distance(a, point), distance(b, point)) > slack;
    const hanging = index.within(boxOf([a, b], slack)).find((other) => hangs(other.a));
    if (hanging) refuse(side, 'there is a hanging node, a vertex in the middle of an edge,', hanging.a);
  }
  for (const { a, b, side } of index.edges) {
    for (const other of index.within(boxOf([a, b]))) {
      const point = crossing(a, b, other.a, other.b);
      if (point) refuse(side, 'two triangles overlap', point);
    }
    const inside = pointInside(a, b, vertexAt(mesh.vertices, mesh.triangles[side]));
    const winding = index.rightOf(inside).reduce((sum, edge) => sum + Math.sign(edge.b[1] - edge.a[1]), 0);
    if (winding > 1) refuse(side, 'two triangles overlap', inside);
  }
}
