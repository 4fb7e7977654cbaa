// What the vertex- and the face-centred scheme share with their estimators. A triangle has three parts, one in each
// control volume that meets it, and part i belongs to corner i or to side i.
import { partLoads } from '../data/submesh-data';
import { addMass, constrain, stiffnessMatrix } from '../fem/assemble';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { restriction } from '../fem/restrict';
import { asPolynomial, type Space } from '../fem/space';
import { range } from '../fem/table';
import { AffineMap } from '../mesh/affine-map';
import type { Split } from '../mesh/submesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { solveDefinite } from './solve';

/** The total of −K∇u_h through each side, outwards, for a piecewise linear u_h and the mean K of each triangle. */
export function sideOutflows(
  { mesh, conductivity }: Pick<DiscreteData, 'mesh' | 'conductivity'>,
  gradient: PiecewisePolynomial,
): Float64Array {
  const outflows = new Float64Array(3 * mesh.nTriangles);
  const map = new AffineMap(mesh);
  const { table } = conductivity;
  const g = gradient.coefficients;
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const { xXi, xEta, yXi, yEta } = map.moveTo(triangle);
    const k = conductivity.at(triangle);
    const x = -(table[k] * g[2 * triangle] + table[k + 1] * g[2 * triangle + 1]);
    const y = -(table[k + 1] * g[2 * triangle] + table[k + 2] * g[2 * triangle + 1]);
    const at = 3 * triangle;
    outflows[at + 1] = xEta * y - yEta * x;
    outflows[at + 2] = yXi * x - xXi * y;
    outflows[at] = -outflows[at + 1] - outflows[at + 2];
  }
  return outflows;
}

/** What goes from one part of a triangle to another, given what leaves each for the other two. */
export const transfer = (leaving: Float64Array, from: number, to: number): number =>
  (leaving[from] - leaving[to]) / 3;

/** For each part, the linear function that has the same integral against every linear function as its indicator. */
export function partsOf(split: Split): Float64Array[] {
  const table = restriction(1, split);
  const count = split.length / 3;
  return range(3).map((part) => {
    const means = new Float64Array(table.nRows);
    for (let child = part * count; child < (part + 1) * count; child++) means[3 * child] = 1 / split.length;
    const indicator = new Float64Array(3);
    table.addTransposedTo(indicator, 0, means, 0);
    return indicator;
  });
}

/**
 * Solves the balances in a space of degree 1 whose shape function i belongs to part i. What −K∇u_h carries out of a
 * part into the other two is (K∇u_h, ∇v_i), so the matrix is that of finite elements, and only the load differs.
 */
export function balanceVolumes(
  { conductivity, isPureNeumann, storage }: DiscreteData,
  space: Space,
  fine: DiscreteData,
  split: Split,
  boundaryValues: Map<number, number>,
): PiecewisePolynomial {
  const matrix = stiffnessMatrix(space, conductivity);
  if (storage) addMass(matrix, space, storage.rate, partsOf(split));
  const loads = partLoads(fine, split);
  const load = new Float64Array(space.nDofs);
  for (let part = 0; part < loads.length; part++) load[space.dofs[part]] += loads[part];
  constrain(matrix, load, isPureNeumann ? new Map([[0, 0]]) : boundaryValues);
  return asPolynomial(space, solveDefinite(matrix, load, space.points, undefined, storage?.memory));
}
