// Products of data with a piecewise polynomial v, projected. With `subtractsLast`, v stands for v minus the
// formula's last term: the difference is taken point by point, so a small error keeps its digits.
import { trace } from '../fem/calculus';
import { dimension } from '../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { Formula } from '../formula/formula';
import { segmentOf } from '../mesh/affine-map';
import { triangleOf, type Mesh } from '../mesh/mesh';
import { SideQuadrature } from '../quadrature/side-quadrature';
import { TriangleQuadrature } from '../quadrature/triangle-quadrature';
import type { SideProjection } from './neumann';
import { Doubts, projectSamples, type Projection } from './projection';

/** One for each of the first `count` terms of the formulas, which are by region. The degree is at least that of v. */
export function productsOf(
  mesh: Mesh,
  formulas: Formula[],
  count: number,
  v: PiecewisePolynomial,
  degree: number,
  subtractsLast = false,
): Projection[] {
  const products = Array.from({ length: count }, () => ({
    ...zeroField(mesh.nTriangles, degree),
    remainders2: new Float64Array(mesh.nTriangles),
    doubts: new Doubts(),
  }));
  const rule = new TriangleQuadrature(mesh, degree);
  const [n, size] = [dimension(v.degree), dimension(degree)];
  let [own, samples] = [new Float64Array(0), new Float64Array(0)];
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const formula = formulas[mesh.regions[triangle]];
    if (formula.constants && !subtractsLast) {
      for (let k = 0; k < count; k++) {
        for (let j = 0; j < n; j++)
          products[k].coefficients[triangle * size + j] =
            formula.constants[k] * v.coefficients[triangle * n + j];
      }
      continue;
    }
    const { values } = rule.on(triangle, formula);
    if (own.length < rule.n) [own, samples] = [new Float64Array(2 * rule.n), new Float64Array(2 * rule.n)];
    for (let q = 0; q < rule.n; q++)
      own[q] = rule.combine(v.coefficients, triangle * n, n, q) - (subtractsLast ? values.at(-1)![q] : 0);
    for (let k = 0; k < count; k++) {
      for (let q = 0; q < rule.n; q++) samples[q] = values[k][q] * own[q];
      products[k].remainders2[triangle] = projectSamples(
        rule,
        samples,
        products[k].coefficients,
        triangle * size,
      );
    }
  }
  return products;
}

/** (w·n) v on some boundary sides, where w is the first two terms of the formulas. */
export function normalProducts(
  mesh: Mesh,
  sides: number[],
  formulas: Formula[],
  v: PiecewisePolynomial,
  degree: number,
  subtractsLast = false,
): Map<number, SideProjection> {
  const rule = new SideQuadrature(degree);
  return new Map(
    sides.map((side) => {
      const segment = segmentOf(mesh, side);
      const { values, n } = rule.on(segment, formulas[mesh.regions[triangleOf(side)]]);
      const own = trace(v, side);
      const samples = values[0]
        .subarray(0, n)
        .map(
          (wx, q) =>
            (wx * segment.nx + values[1][q] * segment.ny) *
            (rule.combine(own, 0, own.length, q) - (subtractsLast ? values.at(-1)![q] : 0)),
        );
      const coefficients = new Float64Array(degree + 1);
      return [side, { coefficients, remainder2: projectSamples(rule, samples, coefficients, 0) }];
    }),
  );
}
