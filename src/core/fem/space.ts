import { NONE, runsForward, type Mesh } from '../mesh/mesh';
import { dimension } from './dubiner';
import { bubbleFunction, hierarchicalBasis, sideFunction } from './hierarchical-basis';
import type { LocalBasis } from './local-basis';
import { zeroField, type PiecewisePolynomial } from './piecewise-polynomial';

/** How the shape functions of the triangles join up into global ones. */
export interface Space {
  mesh: Mesh;
  basis: LocalBasis;
  nDofs: number;
  /** The unknown of each shape function of each triangle, or NONE where it is not used. */
  dofs: Int32Array;
  /** The sign with which the shape function enters the global one. */
  signs: Int8Array;
  /** A place for each unknown, from which the solver finds a good order. */
  points: Float64Array;
}

/** Continuous P_p. Unknowns are numbered by vertices, then edges, then triangles. */
export function continuousSpace(mesh: Mesh, degree: number): Space {
  const { nVertices, nEdges, nTriangles, triangles, triangleEdges, edges, vertices } = mesh;
  const basis = hierarchicalBasis(degree);
  const perEdge = degree - 1;
  const firstBubble = nVertices + nEdges * perEdge;
  const nDofs = firstBubble + nTriangles * dimension(degree - 3);
  const dofs = new Int32Array(nTriangles * basis.size);
  const signs = new Int8Array(dofs.length).fill(1);
  const points = new Float64Array(2 * nDofs);
  points.set(vertices);

  for (let edge = 0, dof = nVertices; edge < nEdges; edge++) {
    for (let k = 0; k < perEdge; k++, dof++) {
      for (let d = 0; d < 2; d++)
        points[2 * dof + d] = (vertices[2 * edges[2 * edge] + d] + vertices[2 * edges[2 * edge + 1] + d]) / 2;
    }
  }
  for (let triangle = 0, bubble = firstBubble; triangle < nTriangles; triangle++) {
    const at = triangle * basis.size;
    for (let i = 0; i < 3; i++) {
      const side = 3 * triangle + i;
      dofs[at + i] = triangles[side];
      for (let k = 2; k <= degree; k++) {
        dofs[at + sideFunction(k, i)] = nVertices + triangleEdges[side] * perEdge + k - 2;
        if (k % 2 === 1 && !runsForward(mesh, side)) signs[at + sideFunction(k, i)] = -1;
      }
    }
    for (let k = 3; k <= degree; k++) {
      for (let b = 0; b < k - 2; b++, bubble++) {
        dofs[at + bubbleFunction(k, b)] = bubble;
        for (let d = 0; d < 2; d++) {
          points[2 * bubble + d] =
            (vertices[2 * dofs[at] + d] + vertices[2 * dofs[at + 1] + d] + vertices[2 * dofs[at + 2] + d]) /
            3;
        }
      }
    }
  }
  return { mesh, basis, nDofs, dofs, signs, points };
}

export function asPolynomial(
  { mesh, basis, dofs, signs }: Space,
  unknowns: Float64Array,
): PiecewisePolynomial {
  const field = zeroField(mesh.nTriangles, basis.degree);
  const local = new Float64Array(dofs.length);
  for (let at = 0; at < dofs.length; at++) if (dofs[at] !== NONE) local[at] = signs[at] * unknowns[dofs[at]];
  basis.synthesis.applyToEach(field.coefficients, local, mesh.nTriangles);
  return field;
}
