// The L² projections of the initial value on the schemes' spaces.
import { interpolateDirichletData } from '../../data/dirichlet';
import { loadMoments } from '../../data/residual';
import { addMass, assembleLoad, constrain, patternOfSpace, zeroMatrix } from '../../fem/assemble';
import { dimension } from '../../fem/dubiner';
import { withMomentsOf, zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { coefficientsOf } from '../../fem/reference';
import { asPolynomial, continuousSpace } from '../../fem/space';
import { AffineMap } from '../../mesh/affine-map';
import { solveDefinite } from '../../schemes/solve';
import type { DiscreteData } from '../diffusion/discrete-data';

/** `given` is the initial value, projected on a higher degree unless it is constant. */
export type InitialProjection = (
  data: DiscreteData,
  given: PiecewisePolynomial,
  degree: number,
) => PiecewisePolynomial;

/** With the Dirichlet data of t = 0. */
export const onContinuous: InitialProjection = ({ mesh, conditions }, source, degree) => {
  const space = continuousSpace(mesh, degree);
  const matrix = zeroMatrix(patternOfSpace(space));
  addMass(matrix, space, 1);
  const load = assembleLoad(space, loadMoments(mesh, { source, inflows: new Map() }, degree));
  constrain(matrix, load, interpolateDirichletData(space, conditions));
  return asPolynomial(space, solveDefinite(matrix, load, space.points));
};

export const onBroken: InitialProjection = ({ mesh }, given, degree) =>
  withMomentsOf(zeroField(mesh.nTriangles, degree), given, Math.min(degree, given.degree));

/** The parts of ξ², ξη and η² that are orthogonal to P₁. */
const SQUARES = [0, 1, 2].map((power) =>
  coefficientsOf(2, (xi, eta) => xi ** (2 - power) * eta ** power).subarray(3),
);

/** On the space of the postprocessed solution, which for the lowest degree is the span of 1, x, y and x² + y². */
export const onPostprocessed: InitialProjection = (data, given, degree) => {
  const u = onBroken(data, given, Math.max(2, degree + 1));
  if (degree > 0) return u;
  const map = new AffineMap(data.mesh);
  const radial = new Float64Array(3);
  for (let triangle = 0, at = 3; triangle < data.mesh.nTriangles; triangle++, at += dimension(2)) {
    const { xXi, xEta, yXi, yEta, det } = map.moveTo(triangle);
    const [a, b, c] = [xXi ** 2 + yXi ** 2, 2 * (xXi * xEta + yXi * yEta), xEta ** 2 + yEta ** 2];
    let [product, norm2] = [0, 0];
    for (let j = 0; j < 3; j++) {
      radial[j] = (a * SQUARES[0][j] + b * SQUARES[1][j] + c * SQUARES[2][j]) / det;
      product += radial[j] * u.coefficients[at + j];
      norm2 += radial[j] ** 2;
    }
    for (let j = 0; j < 3; j++) u.coefficients[at + j] = (product / norm2) * radial[j];
  }
  return u;
};
