import { dimension } from '../fem/dubiner';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { range, Table } from '../fem/table';
import type { Formula } from '../formula/formula';
import { once } from '../memo';
import { AffineMap } from '../mesh/affine-map';
import type { Mesh } from '../mesh/mesh';
import { gaussOnTriangle, type TriangleRule } from './gauss';
import { dubinerAtGaussPoints } from './triangle-quadrature';

/** From a polynomial to its values at the points of `gaussOnTriangle(order)`. */
export const valuesTable = once((order: number, degree: number): Table => {
  const [all, n] = [dubinerAtGaussPoints(order, degree), dimension(degree)];
  return new Table(range(order * order).map((q) => all.subarray(q * n, q * n + n)));
});

/**
 * One Gauss rule on all triangles at once, for nonlinear functions of a discrete solution. Point q of a triangle
 * stands at triangle · n + q; a vector has the n values of x, then the n of y, for each triangle.
 */
export class MeshPoints {
  readonly n: number;
  readonly rule: TriangleRule;
  readonly areas: Float64Array;
  private readonly mesh: Mesh;
  private readonly order: number;

  /** Exact to degree 2 · order − 2. */
  constructor(mesh: Mesh, order: number) {
    this.mesh = mesh;
    this.order = order;
    this.n = order * order;
    this.rule = gaussOnTriangle(order);
    const map = new AffineMap(mesh);
    this.areas = Float64Array.from(mesh.regions, (_, triangle) => map.moveTo(triangle).det / 2);
  }

  valuesOf({ degree, components, coefficients }: PiecewisePolynomial): Float64Array {
    const count = components * this.mesh.nTriangles;
    const values = new Float64Array(count * this.n);
    valuesTable(this.order, degree).applyToEach(values, coefficients, count);
    return values;
  }

  /** Each term of the formulas, which are by region. */
  sample(formulas: Formula[]): Float64Array[] {
    const { n, mesh, rule } = this;
    const results = formulas[0].outputs.map(() => new Float64Array(n * mesh.nTriangles));
    const [map, x, y] = [new AffineMap(mesh), new Float64Array(n), new Float64Array(n)];
    for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
      const formula = formulas[mesh.regions[triangle]];
      map.moveTo(triangle);
      for (let q = 0; q < n; q++) {
        x[q] = map.x(rule.xi[q], rule.eta[q]);
        y[q] = map.y(rule.xi[q], rule.eta[q]);
      }
      const terms = formula.sample(x, y, n);
      for (let term = 0; term < terms.length; term++)
        for (let q = 0; q < n; q++) results[term][triangle * n + q] = terms[term][q];
    }
    return results;
  }

  /** Adds factor · ‖a + sign · b‖ in L¹ on each triangle, for two vectors. */
  addLengths(norms: Float64Array, factor: number, a: Float64Array, sign = 0, b = a): Float64Array {
    const { n, areas } = this;
    const { weights } = this.rule;
    for (let triangle = 0; triangle < norms.length; triangle++) {
      let mean = 0;
      for (let q = 0, at = 2 * n * triangle; q < n; q++, at++) {
        const x = a[at] + sign * b[at];
        const y = a[at + n] + sign * b[at + n];
        mean += weights[q] * Math.sqrt(x * x + y * y);
      }
      norms[triangle] += factor * areas[triangle] * mean;
    }
    return norms;
  }
}
