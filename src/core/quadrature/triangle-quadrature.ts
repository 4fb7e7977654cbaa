import { dimension, dubiner } from '../fem/dubiner';
import type { Formula } from '../formula/formula';
import { once } from '../memo';
import type { Triangulation } from '../mesh/mesh';
import { roughnessOver, SMOOTH } from './cells';
import { gaussOnTriangle, gradedOnTriangle, type TriangleRule } from './gauss';
import { Quadrature } from './quadrature';

/** Dubiner's basis at the points of `gaussOnTriangle(order)`, point by point. */
export const dubinerAtGaussPoints = once((order: number, degree: number): Float64Array => {
  const { xi, eta } = gaussOnTriangle(order);
  const table = new Float64Array(xi.length * dimension(degree));
  xi.forEach((_, i) => dubiner(degree, xi[i], eta[i], table, i * dimension(degree)));
  return table;
});

/** The rough cells that one level may have, over the whole mesh and at least in one triangle. */
const [MESH_BUDGET, LEAST_BUDGET] = [8000, 24];

/** Its basis is Dubiner's. */
export class TriangleQuadrature extends Quadrature {
  private readonly mesh: Triangulation;

  constructor(mesh: Triangulation, degree: number) {
    super(degree, dimension(degree));
    this.mesh = mesh;
  }

  on(triangle: number, formula: Formula): this {
    const { vertices, triangles, regions } = this.mesh;
    const x0 = vertices[2 * triangles[3 * triangle]];
    const y0 = vertices[2 * triangles[3 * triangle] + 1];
    const x1 = vertices[2 * triangles[3 * triangle + 1]];
    const y1 = vertices[2 * triangles[3 * triangle + 1] + 1];
    const x2 = vertices[2 * triangles[3 * triangle + 2]];
    const y2 = vertices[2 * triangles[3 * triangle + 2] + 1];
    const roughness = roughnessOver(formula, x0, y0, x1, y1, x2, y2);
    if (roughness > SMOOTH) {
      const budget = Math.max(LEAST_BUDGET, MESH_BUDGET / regions.length);
      this.compose(
        formula,
        [
          [x0, y0, 0, 0],
          [x1, y1, 1, 0],
          [x2, y2, 0, 1],
        ],
        budget,
      );
    } else {
      const order = this.orderOn(formula, roughness);
      const { xi, eta, weights } = gaussOnTriangle(order);
      this.resize(weights.length);
      this.weights = weights;
      this.basis = dubinerAtGaussPoints(order, this.degree);
      for (let i = 0; i < weights.length; i++) {
        this.x[i] = x0 + (xi[i] * (x1 - x0) + eta[i] * (x2 - x0));
        this.y[i] = y0 + (xi[i] * (y1 - y0) + eta[i] * (y2 - y0));
      }
    }
    this.values = formula.sample(this.x, this.y, this.n);
    return this;
  }

  protected ruleFor(order: number, hasPole: boolean): TriangleRule {
    return hasPole ? gradedOnTriangle(order + 2) : gaussOnTriangle(order);
  }

  protected tabulate(xi: number, eta: number, basis: Float64Array, at: number): void {
    dubiner(this.degree, xi, eta, basis, at);
  }
}
