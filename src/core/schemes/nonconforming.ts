import { interpolateDirichletData } from '../data/dirichlet';
import { dimension } from '../fem/dubiner';
import { fortinSoulieSpace, momentSpace } from '../fem/nonconforming-space';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { continuousSpace } from '../fem/space';
import { triangleOf } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { dirichletTraces } from './dirichlet-traces';
import { solveGalerkin } from './galerkin';
import type { Scheme } from './scheme';

/** On a Dirichlet side u_h has the moments of the data. */
function solveOddDegree(data: DiscreteData, degree: number): PiecewisePolynomial {
  const space = momentSpace(data.mesh, degree);
  const prescribed = new Map(data.isPureNeumann ? [[0, 0]] : []);
  for (const [side, trace] of dirichletTraces(data, degree)) {
    const at = triangleOf(side) * space.basis.size + (side % 3) * degree;
    for (let k = 0; k < degree; k++) prescribed.set(space.dofs[at + k], space.signs[at + k] * trace[k]);
  }
  return solveGalerkin(data, space, prescribed);
}

/**
 * The moments of P₂ round a closed boundary obey a constraint that those of the data need not. So the continuous
 * part interpolates the data, and all bubbles are free.
 */
function solveFortinSoulie(data: DiscreteData): PiecewisePolynomial {
  const continuous = continuousSpace(data.mesh, 2);
  const prescribed = data.isPureNeumann
    ? new Map([0, continuous.nDofs].map((dof) => [dof, 0]))
    : interpolateDirichletData(continuous, data.conditions);
  return solveGalerkin(data, fortinSoulieSpace(continuous), prescribed);
}

export const nonconforming: Scheme = {
  countDofs: ({ nVertices, nEdges, nTriangles }, { degree }) =>
    degree === 2 ? nVertices + nEdges + nTriangles : degree * nEdges + dimension(degree - 3) * nTriangles,
  solve: (data, { degree }) => ({
    u: degree === 2 ? solveFortinSoulie(data) : solveOddDegree(data, degree),
    isContinuous: false,
  }),
};
