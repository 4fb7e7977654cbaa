import { dimension, dubiner } from './dubiner';

/**
 * A scalar or vector field that is a polynomial on each triangle and may jump between them: the common form
 * of every scheme's solution, every flux and everything that is drawn. Vectors have x and y components.
 */
export interface PiecewisePolynomial {
  degree: number;
  components: 1 | 2;
  /** In Dubiner's basis, at (triangle · components + component) · dimension(degree) + j. */
  coefficients: Float64Array;
}

export function zeroField(nTriangles: number, degree: number, components: 1 | 2 = 1): PiecewisePolynomial {
  return { degree, components, coefficients: new Float64Array(nTriangles * components * dimension(degree)) };
}

export function piecewiseConstant(values: Float64Array): PiecewisePolynomial {
  return { degree: 0, components: 1, coefficients: values };
}

/** The value at a point where Dubiner's basis, of this degree or a higher one, is `basis[at…]`. */
export function combine(
  field: PiecewisePolynomial,
  triangle: number,
  component: number,
  basis: Float64Array,
  at = 0,
): number {
  const { coefficients } = field;
  const n = dimension(field.degree);
  const start = (triangle * field.components + component) * n;
  let sum = 0;
  for (let j = 0; j < n; j++) sum += coefficients[start + j] * basis[at + j];
  return sum;
}

export function valueAt(
  field: PiecewisePolynomial,
  triangle: number,
  xi: number,
  eta: number,
  component = 0,
): number {
  return combine(field, triangle, component, dubiner(field.degree, xi, eta));
}

/** Σ c f, for fields on one mesh, in the highest of their degrees. */
export function blend(...terms: [factor: number, field: PiecewisePolynomial][]): PiecewisePolynomial {
  const [[, first]] = terms;
  const nBlocks = first.coefficients.length / dimension(first.degree);
  const sum = zeroField(
    nBlocks / first.components,
    Math.max(...terms.map(([, { degree }]) => degree)),
    first.components,
  );
  const [n, out] = [dimension(sum.degree), sum.coefficients];
  for (const [factor, { degree, coefficients }] of terms) {
    const m = dimension(degree);
    for (let block = 0, k = 0; block < nBlocks; block++)
      for (let j = 0; j < m; j++) out[block * n + j] += factor * coefficients[k++];
  }
  return sum;
}

/** A copy of a scalar field that has the moments of another, up to that one's degree or a lower one. */
export function withMomentsOf(
  field: PiecewisePolynomial,
  other: PiecewisePolynomial,
  degree = other.degree,
): PiecewisePolynomial {
  const coefficients = field.coefficients.slice();
  const [n, m, count] = [field.degree, other.degree, degree].map(dimension);
  for (let triangle = 0; triangle < coefficients.length / n; triangle++)
    for (let j = 0; j < count; j++) coefficients[triangle * n + j] = other.coefficients[triangle * m + j];
  return { ...field, coefficients };
}
