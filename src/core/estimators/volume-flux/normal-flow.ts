import type { Formula } from '../../formula/formula';
import type { Segment } from '../../mesh/affine-map';
import { SideQuadrature } from '../../quadrature/side-quadrature';

/** A rule on one side, with w·n at its points. */
export class NormalFlow {
  readonly rule = new SideQuadrature(2);
  values: Float64Array = new Float64Array(0);
  /** Below this, w·n is round-off. */
  noise = 0;

  on(segment: Segment, flow: Formula): this {
    const { rule } = this;
    const [wx, wy] = rule.on(segment, flow).values;
    this.values = wx.subarray(0, rule.n).map((w, q) => w * segment.nx + wy[q] * segment.ny);
    this.noise = Number.EPSILON * Math.sqrt(rule.meanSquare(wx) + rule.meanSquare(wy));
    return this;
  }

  /** A polynomial in Legendre's basis, at point q. */
  at(polynomial: Float64Array, q: number): number {
    return this.rule.combine(polynomial, 0, polynomial.length, q);
  }

  mean(value: (normal: number, q: number) => number): number {
    return this.values.reduce((sum, normal, q) => sum + this.rule.weights[q] * value(normal, q), 0);
  }

  /** The root mean square of a function less its mean. */
  deviation(value: (normal: number, q: number) => number): number {
    const mean = this.mean(value);
    return Math.sqrt(this.mean((normal, q) => (value(normal, q) - mean) ** 2));
  }
}
