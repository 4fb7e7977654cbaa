import { loadMoments } from '../data/residual';
import { addMass, assembleLoad, constrain, stiffnessMatrix } from '../fem/assemble';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { asPolynomial, type Space } from '../fem/space';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { solveDefinite } from './solve';

/** u_h in a space, with some unknowns prescribed and (K∇u_h, ∇v) = (f, v) + ⟨g, v⟩ for the functions of the others. */
export function solveGalerkin(
  data: DiscreteData,
  space: Space,
  prescribed: Map<number, number>,
): PiecewisePolynomial {
  const matrix = stiffnessMatrix(space, data.conductivity);
  if (data.storage) addMass(matrix, space, data.storage.rate);
  const load = assembleLoad(space, loadMoments(data.mesh, data, space.basis.degree));
  constrain(matrix, load, prescribed);
  return asPolynomial(space, solveDefinite(matrix, load, space.points, undefined, data.storage?.memory));
}
