import { greatestOf } from '../arrays';
import { dimension } from '../fem/dubiner';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { NONE, triangleOf, type Mesh } from '../mesh/mesh';

/**
 * A mesh that may give each triangle a degree of its own. Fields on it are stored at the highest degree, with zeros
 * for the coefficients that a triangle lacks.
 */
export interface HpMesh extends Mesh {
  degrees?: Uint8Array;
}

/** The mesh's own degrees, or else this one everywhere. */
export const degreesOf = (mesh: HpMesh, degree: number): Uint8Array =>
  mesh.degrees ?? new Uint8Array(mesh.nTriangles).fill(degree);

export const highestDegree = (mesh: HpMesh, degree: number): number =>
  mesh.degrees ? greatestOf(mesh.degrees) : degree;

/** For each edge, the lower or the higher of the degrees beside it. */
export function edgeDegrees(
  { nEdges, twins, triangleEdges }: Mesh,
  degrees: Uint8Array,
  choose: (a: number, b: number) => number,
): Uint8Array {
  const chosen = new Uint8Array(nEdges);
  for (let side = 0; side < twins.length; side++) {
    const other = twins[side] === NONE ? side : twins[side];
    chosen[triangleEdges[side]] = choose(degrees[triangleOf(side)], degrees[triangleOf(other)]);
  }
  return chosen;
}

/** For each vertex, the highest degree round it. Undefined if the mesh has no degrees. */
export function patchDegrees({ nVertices, triangles, degrees }: HpMesh): Uint8Array | undefined {
  if (!degrees) return undefined;
  const highest = new Uint8Array(nVertices);
  triangles.forEach((vertex, corner) => {
    highest[vertex] = Math.max(highest[vertex], degrees[triangleOf(corner)]);
  });
  return highest;
}

/** The L² projection of a scalar field on one degree less than each triangle has. */
export function lowered(field: PiecewisePolynomial, degrees: Uint8Array): PiecewisePolynomial {
  const n = dimension(field.degree);
  const coefficients = field.coefficients.slice();
  degrees.forEach((degree, k) => coefficients.fill(0, k * n + dimension(degree - 1), (k + 1) * n));
  return { ...field, coefficients };
}
