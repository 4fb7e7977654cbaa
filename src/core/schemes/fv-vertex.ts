import { dataOnSubmesh } from '../data/submesh-data';
import { interpolateDirichletData } from '../data/dirichlet';
import { continuousSpace } from '../fem/space';
import { NONE, type Mesh } from '../mesh/mesh';
import { segmentsOf } from '../mesh/segments';
import { SIX_WAY } from '../mesh/submesh';
import { balanceVolumes } from './control-volumes';
import type { Scheme } from './scheme';

/** The borders of the dual cells that a six-way submesh makes up. */
export const bordersOf = (submesh: Mesh): Float64Array =>
  segmentsOf(submesh, (side) => side % 3 === 0 || submesh.twins[side] === NONE);

/** Continuous P₁, with −∫K∇u_h·n = ∫f on the barycentric dual cell of each vertex off the Dirichlet sides. */
export const vertexCentred: Scheme = {
  countDofs: (mesh) => mesh.nVertices,
  solve(data, _, equation) {
    const fine = dataOnSubmesh(data, equation, SIX_WAY);
    const space = continuousSpace(data.mesh, 1);
    return {
      u: balanceVolumes(data, space, fine, SIX_WAY, interpolateDirichletData(space, data.conditions)),
      isContinuous: true,
      controlVolumes: () => bordersOf(fine.mesh),
    };
  },
};
