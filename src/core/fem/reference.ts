// Calculus on the reference triangle, as tables that act on coefficients in Dubiner's basis.
import { once } from '../memo';
import { pointOnSide } from '../mesh/affine-map';
import { gauss, gaussOnTriangle } from '../quadrature/gauss';
import { dubinerAtGaussPoints } from '../quadrature/triangle-quadrature';
import { dimension, dubiner } from './dubiner';
import { legendre } from './legendre';
import { dot, range, Table } from './table';

export const barycentric = (xi: number, eta: number): [number, number, number] => [1 - xi - eta, xi, eta];
/** ∂λ/∂ξ and ∂λ/∂η for each corner. Side i has the outward normal −∇λ_i, scaled by the side's length. */
export const hatGradients = [
  [-1, -1],
  [1, 0],
  [0, 1],
] as const;

/** The L² projection on P_degree, exact for polynomials up to that degree + 2. */
export function coefficientsOf(degree: number, value: (xi: number, eta: number) => number): Float64Array {
  const { xi, eta, weights } = gaussOnTriangle(degree + 2);
  const basis = dubinerAtGaussPoints(degree + 2, degree);
  const coefficients = new Float64Array(dimension(degree));
  weights.forEach((weight, i) => {
    const weighted = weight * value(xi[i], eta[i]);
    for (let j = 0; j < coefficients.length; j++)
      coefficients[j] += weighted * basis[i * coefficients.length + j];
  });
  return coefficients;
}

/** The trace of each of Dubiner's functions on a side, in Legendre's basis. */
const traces = once((degree: number, side: number): Float64Array[] => {
  const { points, weights } = gauss(degree + 1);
  const columns = range(dimension(degree)).map(() => new Float64Array(degree + 1));
  points.forEach((s, i) => {
    const onSide = legendre(degree, s);
    dubiner(degree, ...pointOnSide(side, s)).forEach((value, j) => {
      for (let k = 0; k <= degree; k++) columns[j][k] += weights[i] * value * onSide[k];
    });
  });
  return columns;
});

export const traceTable = once((degree: number, side: number): Table =>
  Table.fromColumns(traces(degree, side)),
);

const degreeOf = (j: number): number => Math.floor((Math.sqrt(8 * j + 1) - 1) / 2);

/**
 * To ∂/∂ξ followed by ∂/∂η, each of degree `to`. By parts, the mean of φ_i ∂φ_j is a boundary integral when
 * φ_i has the lower degree, since φ_j is then orthogonal to ∂φ_i; otherwise it is zero.
 */
export const gradientTable = once((from: number, to: number): Table => {
  const entry = (direction: number, i: number, j: number): number =>
    degreeOf(i) >= degreeOf(j)
      ? 0
      : hatGradients.reduce(
          (sum, hat, side) => sum - 2 * hat[direction] * dot(traces(from, side)[i], traces(from, side)[j]),
          0,
        );
  const rows = [0, 1].flatMap((direction) =>
    range(dimension(to)).map((i) => range(dimension(from)).map((j) => entry(direction, i, j))),
  );
  return new Table(rows);
});

/** Multiplies by the hat function of a corner, and projects on degree `to`. */
export const hatTable = once((from: number, to: number, corner: number): Table => {
  const order = Math.max(from, to) + 2;
  const { xi, eta, weights } = gaussOnTriangle(order);
  const basis = dubinerAtGaussPoints(order, order - 2);
  const stride = dimension(order - 2);
  const rows = range(dimension(to)).map(() => new Float64Array(dimension(from)));
  weights.forEach((weight, q) => {
    const weighted = weight * barycentric(xi[q], eta[q])[corner];
    rows.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) row[j] += weighted * basis[q * stride + i] * basis[q * stride + j];
    });
  });
  return new Table(rows);
});

/** Multiplies a polynomial on a side by the hat function of its start (end = 0) or its end, and projects. */
export const sideHatTable = once((from: number, to: number, end: number): Table => {
  // s ℓ_k = ℓ_k/2 + b_(k+1) ℓ_(k+1) + b_k ℓ_(k−1)
  const b = (k: number): number => ((end === 0 ? -1 : 1) * k) / (2 * Math.sqrt(4 * k * k - 1));
  const entry = (i: number, j: number): number =>
    i === j ? 0.5 : Math.abs(i - j) === 1 ? b(Math.max(i, j)) : 0;
  return new Table(range(to + 1).map((i) => range(from + 1).map((j) => entry(i, j))));
});
