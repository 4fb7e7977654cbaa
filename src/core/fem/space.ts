import { edgeDegrees } from '../hp/degrees';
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

/** The dimension of `continuousSpace`. */
export function continuousDimension(mesh: Mesh, degree: number, degrees?: Uint8Array): number {
  if (!degrees) return mesh.nVertices + (degree - 1) * mesh.nEdges + dimension(degree - 3) * mesh.nTriangles;
  const onEdges = edgeDegrees(mesh, degrees, Math.min).reduce((sum, own) => sum + own - 1, 0);
  return mesh.nVertices + onEdges + degrees.reduce((sum, own) => sum + dimension(own - 3), 0);
}

/**
 * Continuous P_p. Unknowns are numbered by vertices, then edges, then triangles. `degrees` may give each triangle one
 * of its own, up to `degree`; an edge then takes the lower of the two beside it.
 */
export function continuousSpace(mesh: Mesh, degree: number, degrees?: Uint8Array): Space {
  const { nVertices, nEdges, nTriangles, triangles, triangleEdges, edges, vertices } = mesh;
  const basis = hierarchicalBasis(degree);
  const onEdges = degrees && edgeDegrees(mesh, degrees, Math.min);
  const edgeStarts = new Int32Array(nEdges + 1).fill(nVertices);
  for (let edge = 0; edge < nEdges; edge++)
    edgeStarts[edge + 1] = edgeStarts[edge] + (onEdges?.[edge] ?? degree) - 1;
  const nDofs = continuousDimension(mesh, degree, degrees);
  const dofs = new Int32Array(nTriangles * basis.size).fill(NONE);
  const signs = new Int8Array(dofs.length).fill(1);
  const points = new Float64Array(2 * nDofs);
  points.set(vertices);

  for (let edge = 0; edge < nEdges; edge++) {
    for (let dof = edgeStarts[edge]; dof < edgeStarts[edge + 1]; dof++) {
      for (let d = 0; d < 2; d++)
        points[2 * dof + d] = (vertices[2 * edges[2 * edge] + d] + vertices[2 * edges[2 * edge + 1] + d]) / 2;
    }
  }
  for (let triangle = 0, bubble = edgeStarts[nEdges]; triangle < nTriangles; triangle++) {
    const at = triangle * basis.size;
    for (let i = 0; i < 3; i++) {
      const side = 3 * triangle + i;
      dofs[at + i] = triangles[side];
      const edge = triangleEdges[side];
      for (let k = 2, dof = edgeStarts[edge]; dof < edgeStarts[edge + 1]; k++, dof++) {
        dofs[at + sideFunction(k, i)] = dof;
        if (k % 2 === 1 && !runsForward(mesh, side)) signs[at + sideFunction(k, i)] = -1;
      }
    }
    for (let k = 3; k <= (degrees?.[triangle] ?? degree); k++) {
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

/** A broken space of a hierarchical basis, with each triangle's functions cut off at its own degree. */
export function cutOff(space: Space, degrees: Uint8Array): Space {
  const n = space.basis.size;
  const dofs = new Int32Array(space.nDofs).fill(NONE);
  const points = new Float64Array(2 * space.nDofs);
  let nDofs = 0;
  degrees.forEach((degree, triangle) => {
    const at = triangle * n;
    points.set(space.points.subarray(2 * at, 2 * (at + dimension(degree))), 2 * nDofs);
    for (let j = 0; j < dimension(degree); j++) dofs[at + j] = nDofs++;
  });
  return { ...space, nDofs, dofs, points: points.slice(0, 2 * nDofs) };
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
