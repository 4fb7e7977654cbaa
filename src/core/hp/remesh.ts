import Flatbush from 'flatbush';
import { greatestOf } from '../arrays';
import { AffineMap } from '../mesh/affine-map';
import { SPACING } from '../mesh/generate/delaunay/segment-points';
import { meshDomain } from '../mesh/generate/mesh-domain';
import { locate, type Location } from '../mesh/locate';
import { triangleOf, type Mesh } from '../mesh/mesh';
import type { Domain } from '../scenario';
import type { Decision } from './decide';
import type { HpMesh } from './degrees';

/**
 * The mesher takes a size as a limit, and stays below it. With this allowance, a graded mesh that is made anew from
 * its own sizes keeps its number of triangles.
 */
const ALLOWANCE = 1.15;

/** Finds points in a mesh. One that it does not cover, as a grid may not, goes to the nearest barycentre. */
function finderIn(mesh: Mesh): (x: number, y: number) => Location {
  const map = new AffineMap(mesh);
  const centres = new Flatbush(mesh.nTriangles);
  for (let k = 0; k < mesh.nTriangles; k++) centres.add(...map.moveTo(k).barycentre());
  centres.finish();
  return (x, y) => locate(mesh, x, y) ?? { triangle: centres.neighbors(x, y, 1)[0], xi: 1 / 3, eta: 1 / 3 };
}

/** From a value on each triangle to the piecewise linear function of their means at the vertices. */
function interpolant({ nVertices, triangles }: Mesh, values: number[]): (place: Location) => number {
  const sums = new Float64Array(nVertices);
  const counts = new Int32Array(nVertices);
  triangles.forEach((vertex, corner) => {
    sums[vertex] += values[triangleOf(corner)];
    counts[vertex]++;
  });
  const at = (corner: number): number => sums[triangles[corner]] / counts[triangles[corner]];
  return ({ triangle, xi, eta }) =>
    (1 - xi - eta) * at(3 * triangle) + xi * at(3 * triangle + 1) + eta * at(3 * triangle + 2);
}

/** A new mesh of the domain, not nested in the old one, with the sizes and the degrees that were decided on that. */
export function remesh(domain: Domain, old: Mesh, decisions: Decision[]): HpMesh {
  const oldMap = new AffineMap(old);
  const inOld = finderIn(old);
  // From the side of the equilateral triangle of the same area.
  const sizes = decisions.map(
    ({ shrink }, k) =>
      (ALLOWANCE * Math.sqrt((2 * oldMap.moveTo(k).det) / Math.sqrt(3))) / (SPACING * shrink),
  );
  const logSize = interpolant(old, sizes.map(Math.log));
  const size = greatestOf(sizes);
  const sizeAt = (x: number, y: number): number => {
    const place = inOld(x, y);
    // At a singularity, the means with larger neighbours would undo a halving. Half of it is made sure of.
    const limit = decisions[place.triangle].shrink >= 2 ? Math.SQRT2 * sizes[place.triangle] : Infinity;
    return Math.min(limit, Math.exp(logSize(place)));
  };
  const mesh = meshDomain(domain, { kind: 'delaunay', size }, sizeAt).triangulation;

  const map = new AffineMap(mesh);
  const inNew = finderIn(mesh);
  const settled = decisions.map(({ degree, shrink, degreeIfHeld }, k) => {
    if (degreeIfHeld === undefined) return degree;
    // It has grown if its area has come half way, on a logarithmic scale.
    const { det } = map.moveTo(inNew(...oldMap.moveTo(k).barycentre()).triangle);
    return det * shrink >= oldMap.det ? degree : degreeIfHeld;
  });
  const degreeAt = interpolant(old, settled);
  const degrees = Uint8Array.from(mesh.regions, (_, k) =>
    Math.round(degreeAt(inOld(...map.moveTo(k).barycentre()))),
  );
  return { ...mesh, degrees };
}
