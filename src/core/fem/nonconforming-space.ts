// Piecewise P_p whose jumps are orthogonal to P_(p−1) on each edge.
import { invert } from '../linalg/invert';
import { once } from '../memo';
import { runsForward, type Mesh } from '../mesh/mesh';
import { brokenSpace, units } from './broken-space';
import { dimension } from './dubiner';
import { hierarchicalBasis } from './hierarchical-basis';
import { LocalBasis } from './local-basis';
import { barycentric, coefficientsOf, traceTable } from './reference';
import type { Space } from './space';
import { range } from './table';

/** For odd p: dual to the first p Legendre coefficients on each side in turn, then to those of P_(p−3) inside. */
export const momentBasis = once((degree: number): LocalBasis => {
  const moments = units(dimension(degree)).map((unit) => [
    ...range(3).flatMap((side) => [...traceTable(degree, side).times(unit).subarray(0, degree)]),
    ...unit.subarray(0, dimension(degree - 3)),
  ]);
  return new LocalBasis(degree, invert(moments));
});

/** Crouzeix and Raviart's element and its kin of odd degree. Unknowns are numbered by edges, then triangles. */
export function momentSpace(mesh: Mesh, degree: number): Space {
  const { nEdges, nTriangles, triangleEdges, edges, vertices } = mesh;
  const basis = momentBasis(degree);
  const { dofs, signs, points: centres } = brokenSpace(mesh, basis);
  const nDofs = degree * nEdges + dimension(degree - 3) * nTriangles;
  const points = new Float64Array(2 * nDofs);
  for (let at = 0, inner = degree * nEdges; at < dofs.length; at++) {
    const i = at % basis.size;
    if (i >= 3 * degree) {
      dofs[at] = inner++;
      for (let d = 0; d < 2; d++) points[2 * dofs[at] + d] = centres[2 * at + d];
      continue;
    }
    const side = 3 * Math.floor(at / basis.size) + Math.floor(i / degree);
    const edge = triangleEdges[side];
    dofs[at] = degree * edge + (i % degree);
    if ((i % degree) % 2 === 1 && !runsForward(mesh, side)) signs[at] = -1;
    for (let d = 0; d < 2; d++)
      points[2 * dofs[at] + d] =
        (vertices[2 * edges[2 * edge] + d] + vertices[2 * edges[2 * edge + 1] + d]) / 2;
  }
  return { mesh, basis, nDofs, dofs, signs, points };
}

/** Continuous P₂ and the bubble 2 − 3 Σ λ², which is zero at the two Gauss points of each side. */
const enrichedBasis = once((): LocalBasis => {
  const bubble = coefficientsOf(2, (xi, eta) =>
    barycentric(xi, eta).reduce((sum, hat) => sum - 3 * hat * hat, 2),
  );
  return new LocalBasis(2, [...hierarchicalBasis(2).functions, bubble]);
});

/**
 * Fortin and Soulie's element: the unknowns of continuous P₂, then a bubble for each triangle. The sum of all
 * bubbles is continuous, so one unknown is redundant unless a Dirichlet side holds the continuous part.
 */
export function fortinSoulieSpace(continuous: Space): Space {
  const { mesh } = continuous;
  const basis = enrichedBasis();
  const { dofs, signs, points: centres } = brokenSpace(mesh, basis);
  const nDofs = continuous.nDofs + mesh.nTriangles;
  const points = new Float64Array(2 * nDofs);
  points.set(continuous.points);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const bubble = continuous.nDofs + triangle;
    for (let i = 0; i < 6; i++) dofs[7 * triangle + i] = continuous.dofs[6 * triangle + i];
    dofs[7 * triangle + 6] = bubble;
    for (let d = 0; d < 2; d++) points[2 * bubble + d] = centres[14 * triangle + d];
  }
  return { mesh, basis, nDofs, dofs, signs, points };
}
