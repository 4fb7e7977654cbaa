import { interpolateDirichletData } from '../data/dirichlet';
import { loadMoments } from '../data/residual';
import { addForm, assembleLoad, constrain, patternOfSpace, zeroMatrix } from '../fem/assemble';
import { dimension } from '../fem/dubiner';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { asPolynomial, continuousSpace } from '../fem/space';
import type { Mesh } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { Scheme } from './scheme';
import { solveDefinite } from './solve';

const countDofs = (mesh: Mesh, degree: number): number =>
  mesh.nVertices + (degree - 1) * mesh.nEdges + dimension(degree - 3) * mesh.nTriangles;

/** Continuous u_h with (K∇u_h, ∇v) = (f, v) + ⟨g, v⟩. Without a Dirichlet side, it is zero at the first vertex. */
function solveLagrange(data: DiscreteData, degree: number): PiecewisePolynomial {
  const { mesh, conductivity } = data;
  const space = continuousSpace(mesh, degree);
  const matrix = zeroMatrix(patternOfSpace(space));
  addForm(matrix, space, (triangle, block) => conductivity.stiffness(triangle, space.basis, block));
  const load = assembleLoad(space, loadMoments(mesh, data, degree));
  constrain(
    matrix,
    load,
    data.isPureNeumann ? new Map([[0, 0]]) : interpolateDirichletData(space, data.conditions),
  );
  return asPolynomial(space, solveDefinite(matrix, load, space.points));
}

export const lagrange: Scheme = {
  countDofs: (mesh, { degree }) => countDofs(mesh, degree),
  solve: (data, { degree }) => ({ u: solveLagrange(data, degree), isContinuous: true }),
};
