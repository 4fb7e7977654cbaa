// Integrating across the front. β(u_h) has kinks on the lines u_h = 0 and u_h = L, which move during a step. Between
// them ∇β(u_h) vanishes, and beside them it is large on strips so thin that Gauss rules would miss them.
import { gauss } from '../../quadrature/gauss';

/** The part of a triangle where a linear enthalpy is off the plateau, so that ∇β(u) = ∇u. */
export class SinglePhase {
  /** The integral of each hat function over it, as a share of the triangle's area. */
  readonly hats = new Float64Array(3);
  share = 0;
  private readonly latent: number;

  constructor(latent: number) {
    this.latent = latent;
  }

  /** From the enthalpy at the corners. */
  of(a: number, b: number, c: number): this {
    const { hats, latent } = this;
    hats[0] = hats[1] = hats[2] = this.share = 0;
    this.addPositive(-a, -b, -c);
    this.addPositive(a - latent, b - latent, c - latent);
    return this;
  }

  private addPositive(a: number, b: number, c: number): void {
    const count = Number(a > 0) + Number(b > 0) + Number(c > 0);
    if (count >= 2) {
      for (let i = 0; i < 3; i++) this.hats[i] += 1 / 3;
      this.share += 1;
    }
    if (count === 0 || count === 3) return;
    // One corner is cut off from the others: it is the part, or what the part lacks.
    const sign = count === 1 ? 1 : -1;
    if (b > 0 === c > 0) this.addCorner(0, a / (a - b), a / (a - c), sign);
    else if (c > 0 === a > 0) this.addCorner(1, b / (b - c), b / (b - a), sign);
    else this.addCorner(2, c / (c - a), c / (c - b), sign);
  }

  private addCorner(corner: number, toNext: number, toLast: number, sign: number): void {
    const share = sign * toNext * toLast;
    this.share += share;
    this.hats[corner] += (share * (3 - toNext - toLast)) / 3;
    this.hats[(corner + 1) % 3] += (share * toNext) / 3;
    this.hats[(corner + 2) % 3] += (share * toLast) / 3;
  }
}

const ORDER = 3;

/** A rule in time for one triangle: Gauss points between the moments at which a corner enters or leaves the plateau. */
export class CrossingRule {
  size = 0;
  /** How far through the step each point is. Over a whole step the weights add up to 1. */
  readonly shares = new Float64Array(7 * ORDER);
  readonly weights = new Float64Array(7 * ORDER);
  private readonly cuts = new Float64Array(8);
  private readonly line = gauss(ORDER);
  private readonly latent: number;

  constructor(latent: number) {
    this.latent = latent;
  }

  /** `before` and `after` have the enthalpy at the corners of the triangles. */
  on(triangle: number, before: Float64Array, after: Float64Array, from = 0, to = 1): this {
    const { cuts, line } = this;
    let count = 1;
    cuts[0] = from;
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      for (let edge = 0; edge < 2; edge++) {
        const share = (edge * this.latent - before[corner]) / (after[corner] - before[corner]);
        if (!(share > from && share < to)) continue;
        let place = count++;
        for (; cuts[place - 1] > share; place--) cuts[place] = cuts[place - 1];
        cuts[place] = share;
      }
    }
    cuts[count] = to;
    this.size = 0;
    for (let k = 0; k < count; k++) {
      for (let i = 0; i < ORDER; i++, this.size++) {
        this.shares[this.size] = cuts[k] + line.points[i] * (cuts[k + 1] - cuts[k]);
        this.weights[this.size] = line.weights[i] * (cuts[k + 1] - cuts[k]);
      }
    }
    return this;
  }
}

/** The enthalpy at a corner, some share of the way through a step. */
export const between = (before: Float64Array, after: Float64Array, at: number, share: number): number =>
  before[at] + share * (after[at] - before[at]);
