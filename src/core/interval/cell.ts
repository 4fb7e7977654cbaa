import { legendreDerivative } from '../fem/legendre';
import type { Formula } from '../formula/formula';
import type { SideQuadrature } from '../quadrature/side-quadrature';

/** One cell with a rule that follows a formula. Polynomials on it are coefficients in Legendre's basis. */
export class Cell {
  readonly length: number;
  /** Each term of the formula, at the points. */
  readonly values: Float64Array[];
  /** They add up to the length. */
  readonly weights: Float64Array;
  private readonly basis: Float64Array;
  private readonly stride: number;

  constructor(x0: number, x1: number, formula: Formula, rule: SideQuadrature) {
    const length = (this.length = x1 - x0);
    const { n, values, weights, basis, stride } = rule.on(
      { x0, y0: 0, x1, y1: 0, length, nx: 0, ny: -1 },
      formula,
    );
    this.values = values.map((term) => term.slice(0, n));
    this.weights = weights.subarray(0, n).map((weight) => weight * length);
    this.basis = basis.slice(0, n * stride);
    this.stride = stride;
  }

  sample(polynomial: Float64Array): Float64Array {
    const values = new Float64Array(this.weights.length);
    for (let q = 0; q < values.length; q++)
      for (let j = 0; j < polynomial.length; j++)
        values[q] += polynomial[j] * this.basis[q * this.stride + j];
    return values;
  }

  derivative(polynomial: Float64Array): Float64Array {
    return legendreDerivative(polynomial).map((c) => c / this.length);
  }

  /** Of a function that is given at the points, by their number. */
  integral(integrand: (q: number) => number): number {
    let sum = 0;
    for (let q = 0; q < this.weights.length; q++) sum += this.weights[q] * integrand(q);
    return sum;
  }

  projection(values: Float64Array, degree: number): Float64Array {
    return new Float64Array(degree + 1).map(
      (_, j) => this.integral((q) => values[q] * this.basis[q * this.stride + j]) / this.length,
    );
  }
}

/** The value at the left (0) or the right (1) end. */
export const atEnd = (polynomial: Float64Array, end: number): number =>
  polynomial.reduce((sum, c, k) => sum + c * Math.sqrt(2 * k + 1) * (end === 0 && k % 2 === 1 ? -1 : 1), 0);

/** The primitive that is 0 at the left end, on a cell of length 1: ∫ℓ_k = b_(k+1) ℓ_(k+1) − b_k ℓ_(k−1). */
export function primitive(polynomial: Float64Array): Float64Array {
  const b = (k: number): number => 1 / (2 * Math.sqrt(4 * k * k - 1));
  const result = new Float64Array(polynomial.length + 1);
  polynomial.forEach((c, k) => {
    result[k + 1] += b(k + 1) * c;
    if (k === 0) result[0] += c / 2;
    else result[k - 1] -= b(k) * c;
  });
  return result;
}
