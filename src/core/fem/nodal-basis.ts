// Lagrange's basis of P_p at equispaced nodes: the corners, the inner nodes of each side in its direction, the rest.
import { invert } from '../linalg/small';
import { once } from '../memo';
import { pointOnSide } from '../mesh/affine-map';
import { dubiner } from './dubiner';
import { range, Table } from './table';

/** The node k/p of the way along a side, for 0 < k < p. */
export const sideNode = (degree: number, side: number, k: number): number => 2 + side * (degree - 1) + k;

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
