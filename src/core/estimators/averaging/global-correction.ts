import { constrain } from '../../fem/assemble';
import { assembleFaces } from '../../fem/assemble-faces';
import { brokenSpace } from '../../fem/broken-space';
import { dimension } from '../../fem/dubiner';
import { LocalBasis } from '../../fem/local-basis';
import { borderFunctions, sideNode } from '../../fem/nodal-basis';
import { asPolynomial } from '../../fem/space';
import { NONE, triangleOf } from '../../mesh/mesh';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { edgeConductivity, jumpsOf } from '../../schemes/edge-terms';
import { solveDefinite } from '../../schemes/solve';
import { sharedNodes } from '../nodal-averaging';
import type { Correction } from './averaged-flux';

/**
 * Variant (e): σ·n = (K_e/|e|) ⟦w⟧, where w is piecewise of degree p − 1 and Σ (K_e/|e|) ∫ ⟦w⟧⟦v⟧ = r(v).
 * Of all corrections it has the least Σ (|e|/K_e) ‖σ·n‖². For p = 1 the system is a graph Laplacian.
 */
export const globalCorrection: Correction = (data, residual, schemeDegree) => {
  const { mesh } = data;
  const degree = schemeDegree - 1;
  const space = brokenSpace(mesh, new LocalBasis(degree, borderFunctions(degree)));
  const matrix = assembleFaces(space, (face, side) => {
    face.penalty = edgeConductivity(data, side) / face.length;
    return data.inflows.has(side) ? null : face.matrix(0);
  });
  const { size, moments } = space.basis;
  const load = new Float64Array(space.nDofs);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++)
    moments.addTo(load, triangle * size, residual, triangle * dimension(schemeDegree));
  constrain(matrix, load, new Map(kernelDofs(data, degree).map((dof) => [dof, 0])));

  const values = jumpsOf(data, asPolynomial(space, solveDefinite(matrix, load, space.points)));
  for (let k = 0; k < values.length; k++) values[k] *= edgeConductivity(data, Math.floor(k / (degree + 1)));
  return { degree, values };
};

/** A continuous w does not jump. To rule those out, w is held at each node off the Dirichlet sides, in one triangle. */
function kernelDofs({ mesh, conductivity, inflows, isPureNeumann }: DiscreteData, degree: number): number[] {
  if (degree === 0) return isPureNeumann ? [0] : [];
  const n = 3 * degree;
  const nodes = sharedNodes(mesh, degree);
  const held = new Int32Array(mesh.nVertices + (degree - 1) * mesh.nEdges).fill(NONE);
  const conductivityAt = (dof: number): number => conductivity.greatest(Math.floor(dof / n));
  // The best conductor's residual has the most round-off, and is the one to leave out.
  nodes.forEach((node, dof) => {
    if (held[node] === NONE || conductivityAt(dof) > conductivityAt(held[node])) held[node] = dof;
  });
  for (const side of mesh.boundarySides) {
    if (inflows.has(side)) continue;
    for (let k = 0; k <= degree; k++)
      held[nodes[triangleOf(side) * n + sideNode(degree, side % 3, k)]] = NONE;
  }
  return [...held].filter((dof) => dof !== NONE);
}
