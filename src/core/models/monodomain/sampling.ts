// How the scheme makes a polynomial of the cubic current: from its values at the nodes, or at Gauss points.
import { dimension } from '../../fem/dubiner';
import { hierarchicalBasis } from '../../fem/hierarchical-basis';
import { interpolationTable, nodalValuesTable } from '../../fem/nodal-basis';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { dot, range, Table } from '../../fem/table';
import { once } from '../../memo';
import { gaussOnTriangle } from '../../quadrature/gauss';
import { valuesTable } from '../../quadrature/mesh-points';
import { dubinerAtGaussPoints } from '../../quadrature/triangle-quadrature';

export class Sampling {
  /** The points on each triangle. */
  readonly n: number;
  /** For each point, a matrix: the means of ψ_i against the polynomial that is made from ψ_j at that point alone. */
  readonly masses: Float64Array;
  private readonly values: Table;
  private readonly fit: Table;
  private readonly degree: number;

  /** `values` takes polynomials of the scheme's degree to the points, and `fit` takes those to degree `to`. */
  constructor(degree: number, values: Table, to: number, fit: Table) {
    [this.values, this.fit, this.degree, this.n] = [values, fit, to, values.nRows];
    const { functions } = hierarchicalBasis(degree);
    const atPoints = functions.map((psi) => values.times(psi));
    this.masses = Float64Array.from(
      range(this.n).flatMap((q) => {
        const fitted = fit.times(Float64Array.from(range(this.n), (k) => Number(k === q)));
        return functions.flatMap((psi) => atPoints.map((other) => dot(psi, fitted) * other[q]));
      }),
    );
  }

  valuesOf({ coefficients }: PiecewisePolynomial): Float64Array {
    const count = coefficients.length / this.values.nColumns;
    const values = new Float64Array(count * this.n);
    this.values.applyToEach(values, coefficients, count);
    return values;
  }

  polynomialOf(values: Float64Array): PiecewisePolynomial {
    const field = zeroField(values.length / this.n, this.degree);
    this.fit.applyToEach(field.coefficients, values, values.length / this.n);
    return field;
  }
}

export const atNodes = once(
  (degree: number) =>
    new Sampling(degree, nodalValuesTable(degree, degree), degree, interpolationTable(degree)),
);

/** The exact projection on one degree more, which is all that the scheme and the patch problems see of the cubic. */
export const atGaussPoints = once((degree: number): Sampling => {
  const order = 2 * degree + 2;
  const [basis, n] = [dubinerAtGaussPoints(order, degree + 1), dimension(degree + 1)];
  const fit = new Table(
    range(n).map((j) => gaussOnTriangle(order).weights.map((weight, q) => weight * basis[q * n + j])),
  );
  return new Sampling(degree, valuesTable(order, degree), degree + 1, fit);
});
