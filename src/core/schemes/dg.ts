import { dimension } from '../fem/dubiner';
import { asPolynomial } from '../fem/space';
import { degreesOf } from '../hp/degrees';
import { InputError } from '../input-error';
import type { SparseMatrix } from '../linalg/sparse';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { defaultPenalty } from '../models/diffusion/methods/element-schemes';
import type { SchemeSettings } from '../scenario';
import { discreteFlux } from './dg-lifting';
import { isSurelyCoercive, thetaOf } from './dg-penalty';
import { assembleDg } from './dg-system';
import type { Approximation, Scheme } from './scheme';
import { solveDefinite, solveGeneral } from './solve';

const weakPenalty = ({ penalty, symmetry, degree }: SchemeSettings): InputError =>
  new InputError(
    'scheme.penalty',
    `${penalty} is too small for the ${symmetry} scheme to be stable on this mesh; ${defaultPenalty(degree)} is enough on any mesh`,
  );

/** A + Aᵀ, for a symmetric pattern. */
function plusTranspose(matrix: SparseMatrix): SparseMatrix {
  const { rowStarts, columns, values } = matrix;
  const mirrors = rowStarts.slice();
  return { ...matrix, values: values.map((value, k) => value + values[mirrors[columns[k]]++]) };
}

/** `sidePenalties` may replace those that follow from the settings. */
export function solveDg(
  data: DiscreteData,
  settings: SchemeSettings,
  sidePenalties?: Float64Array,
): Approximation {
  const { space, matrix, load } = assembleDg(data, settings, sidePenalties);
  const theta = thetaOf(settings);
  const refusal = isSurelyCoercive(settings) ? undefined : () => weakPenalty(settings);
  // LU would solve an unstable system without complaint. The form is coercive just if A + Aᵀ is definite.
  if (refusal && theta !== 1) solveDefinite(plusTranspose(matrix), load, space.points, refusal);
  const u = asPolynomial(
    space,
    (theta === 1 ? solveDefinite : solveGeneral)(matrix, load, space.points, refusal, data.storage?.memory),
  );
  return { u, isContinuous: false, discreteFlux: discreteFlux(data, u, theta) };
}

export const dg: Scheme = {
  countDofs: (mesh, { degree }) => degreesOf(mesh, degree).reduce((sum, own) => sum + dimension(own), 0),
  solve: (data, settings) => solveDg(data, settings),
};
