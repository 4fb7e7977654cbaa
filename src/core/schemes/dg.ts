import { dimension } from '../fem/dubiner';
import { InputError } from '../input-error';
import type { SparseMatrix } from '../linalg/sparse';
import { defaultPenalty } from '../models/diffusion/methods/element-schemes';
import type { SchemeSettings } from '../scenario';
import { discreteFlux } from './dg-lifting';
import { isSurelyCoercive, thetaOf } from './dg-penalty';
import { assembleDg } from './dg-system';
import type { Scheme } from './scheme';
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

export const dg: Scheme = {
  countDofs: (mesh, { degree }) => mesh.nTriangles * dimension(degree),
  solve(data, settings) {
    const { space, matrix, load } = assembleDg(data, settings);
    const theta = thetaOf(settings);
    const refusal = isSurelyCoercive(settings) ? undefined : () => weakPenalty(settings);
    // LU would solve an unstable system without complaint. The form is coercive just if A + Aᵀ is definite.
    if (refusal && theta !== 1) solveDefinite(plusTranspose(matrix), load, space.points, refusal);
    const coefficients = (theta === 1 ? solveDefinite : solveGeneral)(matrix, load, space.points, refusal);
    const u = { degree: settings.degree, components: 1 as const, coefficients };
    return { u, isContinuous: false, discreteFlux: discreteFlux(data, u, theta) };
  },
};
