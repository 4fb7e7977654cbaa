// Lagrange's basis of P_p at equispaced nodes: the corners, the inner nodes of each side in its direction, the rest.
import { invert } from '../linalg/invert';
import { once } from '../memo';
import { pointOnSide } from '../mesh/affine-map';
import { dimension, dubiner } from './dubiner';
import { units } from './broken-space';
import { range, Table } from './table';

/** The node k/p of the way along a side. P₀ has a single node. */
export function sideNode(degree: number, side: number, k: number): number {
  if (degree === 0) return 0;
  return k === 0 ? (side + 1) % 3 : k === degree ? (side + 2) % 3 : 2 + side * (degree - 1) + k;
}

const nodes = (degree: number): number[][] => [
  [0, 0],
  [1, 0],
  [0, 1],
  ...range(3).flatMap((side) => range(degree - 1).map((k) => pointOnSide(side, (k + 1) / degree))),
  ...range(degree - 2).flatMap((i) => range(degree - 2 - i).map((j) => [(i + 1) / degree, (j + 1) / degree])),
];

const vandermonde = (from: number, degree: number): Float64Array[] =>
  nodes(degree).map(([xi, eta]) => dubiner(from, xi, eta));

/** From a polynomial of degree `from` to its values at the nodes of `degree`. */
export const nodalValuesTable = once((from: number, degree: number) => new Table(vandermonde(from, degree)));

/** From the values at the nodes to Dubiner's basis. */
export const interpolationTable = once((degree: number) => new Table(invert(vandermonde(degree, degree))));

/** The functions of the nodes on the border of the triangle, in Dubiner's basis. */
export const borderFunctions = once((degree: number): Float64Array[] =>
  degree === 0
    ? [Float64Array.of(1)]
    : units(dimension(degree))
        .slice(0, 3 * degree)
        .map((unit) => interpolationTable(degree).times(unit)),
);
