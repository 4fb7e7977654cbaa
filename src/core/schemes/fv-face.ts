import { dataOnSubmesh } from '../data/submesh-data';
import { momentSpace } from '../fem/nonconforming-space';
import { NONE } from '../mesh/mesh';
import { segmentsOf } from '../mesh/segments';
import { THREE_WAY } from '../mesh/submesh';
import { balanceVolumes } from './control-volumes';
import { dirichletTraces } from './dirichlet-traces';
import type { Scheme } from './scheme';

/** Crouzeix and Raviart's P₁, with −∫K∇u_h·n = ∫f on the diamond of each edge that is not a Dirichlet side. */
export const faceCentred: Scheme = {
  countDofs: (mesh) => mesh.nEdges,
  solve(data, _, equation) {
    const fine = dataOnSubmesh(data, equation, THREE_WAY);
    const space = momentSpace(data.mesh, 1);
    const means = new Map([...dirichletTraces(data, 0)].map(([side, [mean]]) => [space.dofs[side], mean]));
    return {
      u: balanceVolumes(data, space, fine, THREE_WAY, means),
      isContinuous: false,
      controlVolumes: () => segmentsOf(fine.mesh, (side) => side % 3 !== 0 || fine.mesh.twins[side] === NONE),
    };
  },
};
