import { legendre } from '../fem/legendre';
import type { Formula } from '../formula/formula';
import type { Segment } from '../mesh/affine-map';
import { gauss, graded, type TriangleRule } from './gauss';
import { Quadrature } from './quadrature';

const BUDGET = 256;

/** On the x axis θ jumps from 2π to 0. A side there takes the values from its own triangle's half plane. */
export function fromInside(segment: Segment): Segment {
  const isOnCut = segment.y0 === 0 && segment.y1 === 0 && segment.ny > 0;
  return isOnCut ? { ...segment, y0: -1e-300, y1: -1e-300 } : segment;
}

/** Its basis is Legendre's, in the direction of the side. */
export class SideQuadrature extends Quadrature {
  constructor(degree: number) {
    super(degree, degree + 1);
  }

  on(segment: Segment, formula: Formula): this {
    const { x0, y0, x1, y1 } = fromInside(segment);
    this.compose(
      formula,
      [
        [x0, y0, 0, 0],
        [x1, y1, 1, 0],
      ],
      BUDGET,
    );
    this.values = formula.sample(this.x, this.y, this.n);
    return this;
  }

  /** How far along the side point i lies, from ℓ₁ = √3 (2s − 1). */
  fraction(i: number): number {
    return (this.basis[i * this.stride + 1] / Math.sqrt(3) + 1) / 2;
  }

  protected ruleFor(order: number, hasPole: boolean): TriangleRule {
    // Sides are few, so they can afford more points.
    const { points, weights } = hasPole ? graded(order + 2) : gauss(order + 2);
    return { xi: points, eta: new Float64Array(points.length), weights };
  }

  protected tabulate(s: number, _: number, basis: Float64Array, at: number): void {
    legendre(this.degree, s, basis, at);
  }
}
