import { runsForward, type Mesh } from '../mesh/mesh';
import type { Space } from './space';

/** P_l on each edge, in Legendre's basis from the lower vertex. A triangle has coefficient m of side i at 3m + i. */
export function traceSpace(mesh: Mesh, degree: number): Pick<Space, 'nDofs' | 'dofs' | 'signs' | 'points'> {
  const { vertices, edges, triangleEdges } = mesh;
  const perEdge = degree + 1;
  const nDofs = perEdge * mesh.nEdges;
  const dofs = new Int32Array(perEdge * triangleEdges.length);
  const signs = new Int8Array(dofs.length);
  const points = new Float64Array(2 * nDofs);
  for (let side = 0; side < triangleEdges.length; side++) {
    const edge = triangleEdges[side];
    for (let m = 0; m <= degree; m++) {
      const at = placeOf(side, m, degree);
      const dof = perEdge * edge + m;
      dofs[at] = dof;
      signs[at] = m % 2 === 0 || runsForward(mesh, side) ? 1 : -1;
      for (let d = 0; d < 2; d++)
        points[2 * dof + d] = (vertices[2 * edges[2 * edge] + d] + vertices[2 * edges[2 * edge + 1] + d]) / 2;
    }
  }
  return { nDofs, dofs, signs, points };
}

/** Where in `dofs` and `signs` coefficient m of side 3t + i stands. */
export const placeOf = (side: number, m: number, degree: number): number =>
  (side - (side % 3)) * (degree + 1) + 3 * m + (side % 3);
