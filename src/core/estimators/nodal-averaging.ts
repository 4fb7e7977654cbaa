import { conditionOn } from '../data/boundary';
import { boundaryValue, dirichletSides } from '../data/dirichlet';
import { dimension } from '../fem/dubiner';
import { interpolationTable, nodalValuesTable, sideNode } from '../fem/nodal-basis';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { segmentOf } from '../mesh/affine-map';
import { runsForward, triangleOf, type Mesh } from '../mesh/mesh';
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

/** The Dirichlet data at the nodes that have these numbers. */
export function dirichletNodes(
  { mesh, conditions }: DiscreteData,
  degree: number,
  numbers: Int32Array,
): Map<number, number> {
  const prescribed = new Map<number, number>();
  for (const side of dirichletSides(mesh, conditions)) {
    const { formula } = conditionOn(mesh, conditions, side);
    const segment = segmentOf(mesh, side);
    for (let k = 0; k <= degree; k++) {
      const node = numbers[3 * degree * triangleOf(side) + sideNode(degree, side % 3, k)];
      prescribed.set(node, boundaryValue(formula, segment, k / degree));
    }
  }
  return prescribed;
}

/**
 * At each equispaced node, the mean of the values of u there, weighted by K so that a jump is closed on the side where
 * that costs least. `impose` may then overwrite some of the means.
 */
export function averageAtNodes(
  { mesh, conductivity }: DiscreteData,
  u: PiecewisePolynomial,
  degree: number,
  numbers: Int32Array,
  impose: (means: Float64Array) => void,
): PiecewisePolynomial {
  const [n, nShared] = [dimension(degree), 3 * degree];
  const values = new Float64Array(n * mesh.nTriangles);
  const means = new Float64Array(mesh.nVertices + (degree - 1) * mesh.nEdges);
  const weights = new Float64Array(means.length);
  nodalValuesTable(u.degree, degree).applyToEach(values, u.coefficients, mesh.nTriangles);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const weight = conductivity.greatest(triangle);
    for (let i = 0; i < nShared; i++) {
      const node = numbers[triangle * nShared + i];
      weights[node] += weight;
      means[node] += (weight / weights[node]) * (values[triangle * n + i] - means[node]);
    }
  }
  impose(means);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++)
    for (let i = 0; i < nShared; i++) values[triangle * n + i] = means[numbers[triangle * nShared + i]];
  const potential = zeroField(mesh.nTriangles, degree);
  interpolationTable(degree).applyToEach(potential.coefficients, values, mesh.nTriangles);
  return potential;
}

/** Oswald's continuous potential. On Dirichlet sides it interpolates the data. */
export function averagedPotential(
  data: DiscreteData,
  u: PiecewisePolynomial,
  degree = u.degree,
): PiecewisePolynomial {
  const numbers = sharedNodes(data.mesh, degree);
  return averageAtNodes(data, u, degree, numbers, (means) => {
    for (const [node, value] of dirichletNodes(data, degree, numbers)) means[node] = value;
  });
}
