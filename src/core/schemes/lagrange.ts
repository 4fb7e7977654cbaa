import { interpolateDirichletData } from '../data/dirichlet';
import { continuousDimension, continuousSpace } from '../fem/space';
import { highestDegree, type HpMesh } from '../hp/degrees';
import { solveGalerkin } from './galerkin';
import type { Scheme } from './scheme';

/**
 * Continuous u_h with (K∇u_h, ∇v) = (f, v) + ⟨g, v⟩. Without a Dirichlet side, it is zero at the first vertex.
 * A Galerkin scheme is a space and the unknowns that the boundary prescribes; assembly and solver are shared.
 * Only hp-adaptivity sets `mesh.degrees`.
 */
export const lagrange: Scheme = {
  countDofs: (mesh: HpMesh, { degree }) => continuousDimension(mesh, degree, mesh.degrees),
  solve(data, { degree }) {
    const mesh: HpMesh = data.mesh;
    const space = continuousSpace(mesh, highestDegree(mesh, degree), mesh.degrees);
    const prescribed = data.isPureNeumann
      ? new Map([[0, 0]])
      : interpolateDirichletData(space, data.conditions);
    return { u: solveGalerkin(data, space, prescribed), isContinuous: true };
  },
};
