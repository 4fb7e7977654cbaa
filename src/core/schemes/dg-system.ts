import { loadMoments } from '../data/residual';
import { addMass, addStiffness, constrain } from '../fem/assemble';
import { assembleFaces, turnRound } from '../fem/assemble-faces';
import { brokenSpace, dubinerBasis } from '../fem/broken-space';
import { dimension } from '../fem/dubiner';
import type { Face } from '../fem/face';
import { cutOff, type Space } from '../fem/space';
import { highestDegree, type HpMesh } from '../hp/degrees';
import type { SparseMatrix } from '../linalg/sparse';
import { NONE, triangleOf } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { SchemeSettings } from '../scenario';
import { penalties, thetaOf } from './dg-penalty';
import { dirichletTraces } from './dirichlet-traces';
import { sideWeight } from './edge-terms';
import { NormalFluxes } from './normal-fluxes';

/** The entries of an inner face's matrix for the first functions of each triangle alone, at their cost alone. */
function matrixOfLeading(
  face: Face,
  own: number,
  other: number,
  theta: number,
  out: Float64Array,
): Float64Array {
  const { size, nModes } = face;
  const n = size / 2;
  for (const traces of [face.jumps, face.averages])
    traces.copyWithin(own * nModes, n * nModes, (n + other) * nModes);
  const used = (face.size = own + other);
  const block = face.matrix(theta);
  face.size = size;
  for (let i = 0; i < used; i++) {
    const row = size * (i < own ? i : i + n - own);
    for (let j = 0; j < used; j++) out[row + (j < own ? j : j + n - own)] = block[i * used + j];
  }
  return out;
}

/**
 * (K∇u, ∇v) + Σ ∫ (penalty ⟦u⟧ − {K∇u·n}) ⟦v⟧ − ϑ {K∇v·n} ⟦u⟧ = (f, v) + ⟨g, v⟩, summed over inner and Dirichlet
 * edges. The unknowns are Dubiner's coefficients. Without a Dirichlet side, the first triangle's mean is zero.
 */
export function assembleDg(
  data: DiscreteData,
  settings: SchemeSettings,
  sidePenalties = penalties(data, settings),
): { space: Space; matrix: SparseMatrix; load: Float64Array } {
  const mesh: HpMesh = data.mesh;
  const { conductivity } = data;
  const degree = highestDegree(mesh, settings.degree);
  const theta = thetaOf(settings);
  const whole = brokenSpace(mesh, dubinerBasis(degree));
  const space = mesh.degrees ? cutOff(whole, mesh.degrees) : whole;
  const n = space.basis.size;
  const moments = loadMoments(mesh, data, degree);
  const traces = dirichletTraces(data, degree);
  const spread = new Float64Array(4 * n * n);
  const fluxes = new NormalFluxes(mesh, conductivity);

  const matrix = assembleFaces(space, (face, side) => {
    if (data.inflows.has(side)) return null;
    const twin = mesh.twins[side];
    face.penalty = sidePenalties[side];
    fluxes.write(side, degree, sideWeight(data, side), face.averages, 0);
    if (twin === NONE) {
      face.addDataTo(moments, n * triangleOf(side), traces.get(side)!, theta);
    } else {
      fluxes.write(twin, degree, sideWeight(data, twin), face.averages, n * face.nModes);
      turnRound(face.averages, n * face.nModes, n, face.nModes);
    }
    if (!mesh.degrees || twin === NONE) return face.matrix(theta);
    const [own, other] = [side, twin].map((each) => dimension(mesh.degrees![Math.floor(each / 3)]));
    return matrixOfLeading(face, own, other, theta, spread);
  });
  addStiffness(matrix, space, conductivity);
  if (data.storage) addMass(matrix, space, data.storage.rate);
  const load = moments.filter((_, at) => space.dofs[at] !== NONE);
  if (data.isPureNeumann) constrain(matrix, load, new Map([[0, 0]]));
  return { space, matrix, load };
}
