// RT_p = [P_p]² + x P_p (so RT₀ is the lowest order), in a basis that follows the de Rham sequence.
// Each degree m adds:
//   one function for each side, whose coefficient is the moment ∫ σ·n ℓ_m there; for m ≥ 1 it is the curl of
//     the hierarchical side function, curl v = (∂v/∂y, −∂v/∂x);
//   the curls of the bubbles of degree m + 1;
//   for m ≥ 1 and each of Dubiner's φ_j of degree m, a function with no normal trace and divergence φ_j/|T|.
// So coefficients are total fluxes and do not depend on h, and the divergence is read off from them.
import { once } from '../memo';
import { AffineMap } from '../mesh/affine-map';
import { triangleOf, type Triangulation } from '../mesh/mesh';
import { gauss } from '../quadrature/gauss';
import { dimension, dubiner } from './dubiner';
import { hierarchicalBasis } from './hierarchical-basis';
import { zeroField, type PiecewisePolynomial } from './piecewise-polynomial';
import { coefficientsOf, traceTable } from './reference';
import { range, Table } from './table';

/** Each triangle holds its own side moments, with its own outward normal and direction. */
export interface RaviartThomasField {
  degree: number;
  coefficients: Float64Array;
}

export const fluxDimension = (degree: number): number => (degree + 1) * (degree + 3);
export const sideMoment = (m: number, side: number): number => m * (m + 2) + side;

export function zeroFlux(nTriangles: number, degree: number): RaviartThomasField {
  return { degree, coefficients: new Float64Array(nTriangles * fluxDimension(degree)) };
}

/** For each j ≥ 1, the function whose divergence is φ_j/|T|. */
export const divergenceFunctions = once((degree: number): Int32Array =>
  Int32Array.from(
    range(degree + 1).flatMap((m) => range(m + 1).map((j) => (m === 0 ? -1 : sideMoment(m, 2) + m + j))),
  ),
);

/** For each hierarchical function of degree + 1 but the hats, the function that is its curl. */
export const curlFunctions = once((degree: number): Int32Array =>
  Int32Array.from(
    range(degree + 1).flatMap((m) =>
      range(m === 0 ? 3 : m + 2).map((j) => (m === 0 ? -1 : sideMoment(m, j))),
    ),
  ),
);

type Vector = [Float64Array, Float64Array];

/** On the reference triangle, each component in Dubiner's basis. */
export const fluxBasis: (degree: number) => Vector[] = once((m: number): Vector[] => {
  const vector = (value: (xi: number, eta: number) => number[]): Vector => [
    coefficientsOf(m + 1, (xi, eta) => value(xi, eta)[0]),
    coefficientsOf(m + 1, (xi, eta) => value(xi, eta)[1]),
  ];
  if (m === 0)
    return range(3).map((side) => vector((xi, eta) => [xi - Number(side === 1), eta - Number(side === 2)]));

  const curls = hierarchicalBasis(m + 1)
    .gradients.slice(dimension(m))
    .map((gradient): Vector => [
      gradient.slice(dimension(m)),
      gradient.slice(0, dimension(m)).map((c) => -c),
    ]);
  const known = [...fluxBasis(m - 1), ...curls];
  const { points, weights } = gauss(m + 1);
  const interior = range(m + 1).map((j) => {
    // Poincaré's operator: x ∫₀¹ s φ(s x) ds has the divergence φ. It crosses side 0 only, and that is taken away.
    const radial = vector((xi, eta) => {
      const mean = points.reduce(
        (sum, s, i) => sum + weights[i] * s * dubiner(m, s * xi, s * eta)[dimension(m - 1) + j],
        0,
      );
      return [2 * xi * mean, 2 * eta * mean];
    });
    const [alongXi, alongEta] = radial.map((component) => traceTable(m + 1, 0).times(component));
    for (let k = 0; k <= m; k++) {
      const moment = alongXi[k] + alongEta[k];
      known[sideMoment(k, 0)].forEach((component, d) =>
        component.forEach((c, i) => (radial[d][i] -= moment * c)),
      );
    }
    return radial;
  });
  return [...known, ...interior];
});

/** From coefficients to the two reference components, projected on degree `to`. */
export const fluxTable = once((degree: number, to: number): Table => {
  const cut = (component: Float64Array): number[] => range(dimension(to)).map((j) => component[j] ?? 0);
  return Table.fromColumns(fluxBasis(degree).map((vector) => vector.flatMap(cut)));
});

/** Piola's map σ = J σ̂ / det J, in place on two components of n coefficients. */
export function toPhysicalFlux(
  { xXi, xEta, yXi, yEta, det }: AffineMap,
  vector: Float64Array,
  at: number,
  n: number,
): void {
  const inverse = 1 / det;
  for (let j = at; j < at + n; j++) {
    const alongXi = vector[j] * inverse;
    const alongEta = vector[j + n] * inverse;
    vector[j] = xXi * alongXi + xEta * alongEta;
    vector[j + n] = yXi * alongXi + yEta * alongEta;
  }
}

/** Its inverse, σ̂ = det J · J⁻¹ σ, into another array. */
export function toReferenceFlux(
  { xXi, xEta, yXi, yEta }: AffineMap,
  vector: Float64Array,
  at: number,
  n: number,
  reference: Float64Array,
): void {
  for (let j = 0; j < n; j++) {
    reference[j] = yEta * vector[at + j] - xEta * vector[at + n + j];
    reference[n + j] = xXi * vector[at + n + j] - yXi * vector[at + j];
  }
}

export function fluxAsPolynomial(
  mesh: Triangulation,
  { degree, coefficients }: RaviartThomasField,
): PiecewisePolynomial {
  const field = zeroField(mesh.regions.length, degree + 1, 2);
  const table = fluxTable(degree, degree + 1);
  const map = new AffineMap(mesh);
  table.applyToEach(field.coefficients, coefficients, mesh.regions.length);
  for (let triangle = 0; triangle < mesh.regions.length; triangle++) {
    toPhysicalFlux(map.moveTo(triangle), field.coefficients, triangle * table.nRows, table.nRows / 2);
  }
  return field;
}

export function divergence(
  mesh: Triangulation,
  { degree, coefficients }: RaviartThomasField,
): PiecewisePolynomial {
  const field = zeroField(mesh.regions.length, degree);
  const functions = divergenceFunctions(degree);
  const map = new AffineMap(mesh);
  for (let triangle = 0; triangle < mesh.regions.length; triangle++) {
    const area = map.moveTo(triangle).det / 2;
    const from = triangle * fluxDimension(degree);
    const to = triangle * functions.length;
    field.coefficients[to] = (coefficients[from] + coefficients[from + 1] + coefficients[from + 2]) / area;
    for (let j = 1; j < functions.length; j++)
      field.coefficients[to + j] = coefficients[from + functions[j]] / area;
  }
  return field;
}

/** σ·n on side 3t + i, in Legendre's basis. */
export function normalTrace(
  { degree, coefficients }: RaviartThomasField,
  side: number,
  length: number,
): Float64Array {
  const at = triangleOf(side) * fluxDimension(degree);
  return Float64Array.from(range(degree + 1), (m) => coefficients[at + sideMoment(m, side % 3)] / length);
}
