import { conditionOn } from '../data/boundary';
import { boundaryValue, dirichletSides } from '../data/dirichlet';
import { dimension } from '../fem/dubiner';
import { interpolationTable, nodalValuesTable, sideNode } from '../fem/nodal-basis';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { segmentOf } from '../mesh/affine-map';
import { next, previous, runsForward, triangleOf, type Mesh } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';

/** The number of each of the 3p nodes on the border of each triangle: first the vertices, then edge by edge. */
export function sharedNodes(mesh: Mesh, degree: number): Int32Array {
  const numbers = new Int32Array(3 * degree * mesh.nTriangles);
  for (let side = 0; side < mesh.triangles.length; side++) {
    const at = degree * (side - (side % 3));
    numbers[at + (side % 3)] = mesh.triangles[side];
    const before = mesh.nVertices + mesh.triangleEdges[side] * (degree - 1) - 1;
    for (let k = 1; k < degree; k++)
      numbers[at + sideNode(degree, side % 3, k)] = before + (runsForward(mesh, side) ? k : degree - k);
  }
  return numbers;
}

/**
 * Oswald's continuous potential. At each equispaced node it is the mean of the values of u there, weighted by K so
 * that a jump is closed on the side where that costs least. On Dirichlet sides it interpolates the data.
 */
export function averagedPotential(
  { mesh, conductivity, conditions }: DiscreteData,
  u: PiecewisePolynomial,
  degree = u.degree,
): PiecewisePolynomial {
  const [n, nShared] = [dimension(degree), 3 * degree];
  const numbers = sharedNodes(mesh, degree);
  const values = new Float64Array(n * mesh.nTriangles);
  const means = new Float64Array(mesh.nVertices + (degree - 1) * mesh.nEdges);
  const weights = new Float64Array(means.length);
  const evaluation = nodalValuesTable(u.degree, degree);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    evaluation.addTo(values, triangle * n, u.coefficients, triangle * dimension(u.degree));
    const weight = conductivity.greatest(triangle);
    for (let i = 0; i < nShared; i++) {
      const node = numbers[triangle * nShared + i];
      weights[node] += weight;
      means[node] += (weight / weights[node]) * (values[triangle * n + i] - means[node]);
    }
  }

  for (const side of dirichletSides(mesh, conditions)) {
    const { formula } = conditionOn(mesh, conditions, side);
    const segment = segmentOf(mesh, side);
    means[mesh.triangles[next(side)]] = boundaryValue(formula, segment, 0);
    means[mesh.triangles[previous(side)]] = boundaryValue(formula, segment, 1);
    for (let k = 1; k < degree; k++) {
      const node = numbers[triangleOf(side) * nShared + sideNode(degree, side % 3, k)];
      means[node] = boundaryValue(formula, segment, k / degree);
    }
  }

  const potential = zeroField(mesh.nTriangles, degree);
  const interpolation = interpolationTable(degree);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    for (let i = 0; i < nShared; i++) values[triangle * n + i] = means[numbers[triangle * nShared + i]];
    interpolation.addTo(potential.coefficients, triangle * n, values, triangle * n);
  }
  return potential;
}
