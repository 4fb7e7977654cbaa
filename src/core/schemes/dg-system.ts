import { loadMoments } from '../data/residual';
import { addForm, constrain } from '../fem/assemble';
import { assembleFaces, turnRound } from '../fem/assemble-faces';
import { brokenSpace, dubinerBasis } from '../fem/broken-space';
import type { Space } from '../fem/space';
import type { SparseMatrix } from '../linalg/sparse';
import { NONE } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { SchemeSettings } from '../scenario';
import { penalties, thetaOf } from './dg-penalty';
import { dirichletTraces } from './dirichlet-traces';
import { sideWeight } from './edge-terms';
import { NormalFluxes } from './normal-fluxes';

/**
 * (K∇u, ∇v) + Σ ∫ (penalty ⟦u⟧ − {K∇u·n}) ⟦v⟧ − ϑ {K∇v·n} ⟦u⟧ = (f, v) + ⟨g, v⟩, summed over inner and Dirichlet
 * edges. The unknowns are Dubiner's coefficients. Without a Dirichlet side, the first triangle's mean is zero.
 */
export function assembleDg(
  data: DiscreteData,
  settings: SchemeSettings,
): { space: Space; matrix: SparseMatrix; load: Float64Array } {
  const { mesh, conductivity } = data;
  const { degree } = settings;
  const theta = thetaOf(settings);
  const space = brokenSpace(mesh, dubinerBasis(degree));
  const n = space.basis.size;
  const load = loadMoments(mesh, data, degree);
  const traces = dirichletTraces(data, degree);
  const sidePenalties = penalties(data, settings);
  const fluxes = new NormalFluxes(mesh, conductivity);

  const matrix = assembleFaces(space, (face, side) => {
    if (data.inflows.has(side)) return null;
    const twin = mesh.twins[side];
    face.penalty = sidePenalties[side];
    fluxes.write(side, degree, sideWeight(data, side), face.averages, 0);
    if (twin === NONE) {
      face.addDataTo(load, n * Math.floor(side / 3), traces.get(side)!, theta);
    } else {
      fluxes.write(twin, degree, sideWeight(data, twin), face.averages, n * face.nModes);
      turnRound(face.averages, n * face.nModes, n, face.nModes);
    }
    return face.matrix(theta);
  });
  addForm(matrix, space, (triangle, block) => conductivity.stiffness(triangle, space.basis, block));
  if (data.isPureNeumann) constrain(matrix, load, new Map([[0, 0]]));
  return { space, matrix, load };
}
