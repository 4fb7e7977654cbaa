import { next, NONE, previous, triangleOf } from '../../mesh';
import { boxOf, extentOf } from '../plane';
import type { Arrangement } from './arrangement';
import { Cavity } from './cavity';
import { EditableMesh } from './editable-mesh';

/** The constrained Delaunay triangulation of an arrangement, inside a large triangle whose corners come last. */
export function constrainedDelaunay({ points, segments }: Arrangement): EditableMesh {
  const mesh = new EditableMesh();
  for (const [x, y] of points) mesh.addVertex(x, y);
  const [left, bottom] = boxOf(points);
  const extent = extentOf(points);
  const far = (x: number, y: number): number => mesh.addVertex(left + x * extent, bottom + y * extent);
  mesh.setTriangle(mesh.addTriangle(), far(-7.13, -3.71), far(8.57, -4.19), far(0.83, 9.41), 0);
  for (let side = 0; side < 3; side++) mesh.link(side, NONE, NONE);

  // Every 2ᵏ-th point, then those half-way between: walks are short and cavities small.
  const cavity = new Cavity(mesh);
  const insert = (vertex: number, near: number): void => {
    const [x, y] = points[vertex];
    const side = mesh.walk(triangleOf(mesh.cornerAt[near]), x, y);
    if (!cavity.digInside(side, x, y)) throw new Error(`Corner ${vertex} could not be inserted.`);
    cavity.fill(vertex);
  };
  insert(0, points.length);
  for (let stride = 1 << (31 - Math.clz32(points.length)); stride >= 1; stride >>= 1) {
    for (let vertex = stride; vertex < points.length; vertex += 2 * stride) insert(vertex, vertex - stride);
  }

  segments.forEach(({ from, to }, segment) => {
    if (sideBetween(mesh, from, to) === NONE) clearWay(mesh, from, to);
    const side = sideBetween(mesh, from, to);
    mesh.link(side, mesh.twins[side], segment);
  });
  mesh.makeDelaunay();
  return mesh;
}

/** It turns round the lower vertex, which is never a corner of the large triangle. */
function sideBetween(mesh: EditableMesh, a: number, b: number): number {
  const first = mesh.cornerAt[Math.min(a, b)];
  let corner = first;
  do {
    if (mesh.triangles[next(corner)] === Math.max(a, b)) return previous(corner);
    corner = mesh.around(corner);
  } while (corner !== first);
  return NONE;
}

/** Flips the edges that cross ab until none does; one of them always has a convex quadrangle (Sloan 1993). */
function clearWay(mesh: EditableMesh, a: number, b: number): void {
  const { triangles, twins, x, y } = mesh;
  const hand = (from: number, to: number, vertex: number): number =>
    Math.sign(mesh.turn(from, to, x[vertex], y[vertex]));
  let side = mesh.cornerAt[a];
  while (hand(a, b, mesh.from(side)) >= 0 || hand(a, b, mesh.to(side)) <= 0) side = mesh.around(side);
  let inWay: [number, number][] = [[mesh.from(side), mesh.to(side)]];
  while (triangles[twins[side]] !== b) {
    side = hand(a, b, triangles[twins[side]]) > 0 ? next(twins[side]) : previous(twins[side]);
    inWay.push([mesh.from(side), mesh.to(side)]);
  }
  while (inWay.length > 0) {
    inWay = inWay.flatMap(([from, to]): [number, number][] => {
      const diagonal = sideBetween(mesh, from, to);
      const [c, d] = [triangles[diagonal], triangles[twins[diagonal]]];
      if (hand(c, d, from) * hand(c, d, to) >= 0) return [[from, to]];
      mesh.flip(diagonal);
      return hand(a, b, c) * hand(a, b, d) < 0 ? [[c, d]] : [];
    });
  }
}
