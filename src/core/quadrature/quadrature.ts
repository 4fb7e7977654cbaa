import { CUT } from '../formula/enclosure';
import type { Formula } from '../formula/formula';
import { extraOrder, resolution, splitIntoCells, type Cell, type Corner } from './cells';
import { INNERMOST, type TriangleRule } from './gauss';

/**
 * A rule fitted to a formula, with the formula's values and an orthonormal basis at its points. One object is
 * moved over the mesh. The rule depends on the formula and the degree alone, so it is the same at every visit.
 */
export abstract class Quadrature {
  n = 0;
  /** They add up to 1. */
  weights: Float64Array = new Float64Array(0);
  x: Float64Array = new Float64Array(0);
  y: Float64Array = new Float64Array(0);
  /** Function j at point i stands at i · stride + j. */
  basis: Float64Array = new Float64Array(0);
  readonly stride: number;
  /** Each term of the formula. */
  values: Float64Array[] = [];
  /** The points that lie extremely close to a singularity. */
  innermost: number[] = [];
  /** Whether every cell so far was smooth enough for its rule. */
  isResolved = true;
  /** The range that the first term may have on the cells that stayed rough. */
  readonly unresolvedRange = [Infinity, -Infinity];
  protected readonly degree: number;
  private spare = { weights: new Float64Array(0), basis: new Float64Array(0) };

  /** The rule integrates the formula against products of two polynomials of this degree. */
  constructor(degree: number, stride: number) {
    this.degree = degree;
    this.stride = stride;
  }

  protected abstract ruleFor(order: number, hasPole: boolean): TriangleRule;
  protected abstract tabulate(xi: number, eta: number, basis: Float64Array, at: number): void;

  /** Σ c_j φ_j at point i, for `count` coefficients from `at`. */
  combine(coefficients: Float64Array, at: number, count: number, i: number): number {
    const { basis } = this;
    const row = i * this.stride;
    let sum = 0;
    for (let j = 0; j < count; j++) sum += coefficients[at + j] * basis[row + j];
    return sum;
  }

  /** Adds the coefficients of the L² projection of sampled values. */
  project(values: Float64Array, coefficients: Float64Array, at: number, count: number): void {
    const { basis, weights, stride } = this;
    for (let i = 0; i < this.n; i++) {
      const weighted = weights[i] * values[i];
      for (let j = 0; j < count; j++) coefficients[at + j] += weighted * basis[i * stride + j];
    }
  }

  meanSquare(values: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < this.n; i++) sum += this.weights[i] * values[i] ** 2;
    return sum;
  }

  protected orderOn(formula: Formula, roughness: number): number {
    return this.degree + 1 + extraOrder(formula, roughness);
  }

  protected resize(n: number): void {
    this.n = n;
    if (this.innermost.length > 0) this.innermost = [];
    if (this.x.length < n) [this.x, this.y] = [new Float64Array(2 * n), new Float64Array(2 * n)];
  }

  protected compose(formula: Formula, corners: Corner[], budget: number): void {
    const cells = splitIntoCells(formula, corners, budget, (cell) => this.noteUnresolved(formula, cell));
    const rules = cells.map((cell) => this.ruleFor(this.orderOn(formula, cell.roughness), cell.hasPole));
    this.resize(rules.reduce((n, rule) => n + rule.weights.length, 0));
    if (this.spare.weights.length < this.n) {
      this.spare = {
        weights: new Float64Array(2 * this.n),
        basis: new Float64Array(2 * this.n * this.stride),
      };
    }
    const { weights, basis } = this.spare;
    [this.weights, this.basis] = [weights, basis];
    let i = 0;
    cells.forEach(({ corners: [a, b, c = b], measure, hasPole }, k) => {
      const { xi, eta, weights: own } = rules[k];
      const size = corners.length === 3 ? Math.sqrt(measure) : measure;
      // No point may round to the pole itself.
      const nearest = hasPole ? Math.min(1, resolution(a, b)) : 0;
      for (let q = 0; q < own.length; q++, i++) {
        const distance = xi[q] + eta[q];
        const push = Math.max(1, nearest / distance);
        this.x[i] = a[0] + push * (xi[q] * (b[0] - a[0]) + eta[q] * (c[0] - a[0]));
        this.y[i] = a[1] + push * (xi[q] * (b[1] - a[1]) + eta[q] * (c[1] - a[1]));
        weights[i] = measure * own[q];
        const onXi = a[2] + xi[q] * (b[2] - a[2]) + eta[q] * (c[2] - a[2]);
        this.tabulate(onXi, a[3] + xi[q] * (b[3] - a[3]) + eta[q] * (c[3] - a[3]), basis, i * this.stride);
        if (size * (hasPole ? distance : 1) < INNERMOST) this.innermost.push(i);
      }
    });
  }

  private noteUnresolved(formula: Formula, { roughness }: Cell): void {
    // At the branch cut of an angle the interval is wide, but nothing hides there.
    if (roughness === CUT) return;
    this.isResolved = false;
    const [low, high] = formula.enclosure.range(0);
    this.unresolvedRange[0] = Math.min(this.unresolvedRange[0], low);
    this.unresolvedRange[1] = Math.max(this.unresolvedRange[1], high);
  }
}
