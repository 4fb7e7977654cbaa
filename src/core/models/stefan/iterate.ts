// One Newton iterate with its sources of error (Di Pietro, Vohralík and Yousef 2015). Norms are over the step.
import { rootOfSquares } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { AffineMap } from '../../mesh/affine-map';
import type { Linearized } from '../../time/linearization';
import { Balance, gradientOfValues } from './balance';
import { between, CrossingRule } from './front';
import type { Law } from './law';
import { onPieces } from './pieces';
import type { Slab } from './slab';
import { atCorners } from './volumes';

/** On each triangle. */
export type Terms = Record<'space' | 'time' | 'regularization' | 'linearization', Float64Array>;

interface Estimates {
  balance: Balance;
  terms: Terms;
  /** η_R + ‖t_h + ∇Πβ(u_hτ)‖ on each triangle. */
  interpolated: Float64Array;
}

/** The flux is reconstructed only when something asks for it. */
export class NewtonIterate implements Linearized {
  readonly slab: Slab;
  /** β_ε. */
  readonly law: Law;
  /** The enthalpy at the vertices. */
  readonly values: Float64Array;
  readonly linearization: number;
  readonly measure: number;
  /** The temperature with which the cells balance. Its gradient is l_h. */
  private readonly linearized: Float64Array;
  private readonly linearizationTerm: Float64Array;
  private known?: Estimates;

  constructor(slab: Slab, law: Law, values: Float64Array, linearized: Float64Array) {
    this.slab = slab;
    this.law = law;
    this.values = values;
    this.linearized = linearized;
    this.linearizationTerm = this.distance(law.temperatures(values), linearized);
    this.measure = this.linearization = rootOfSquares(this.linearizationTerm);
  }

  /** η_qd is left out: it does not fall with the mesh, and would excuse any iterate. */
  get discretization(): number {
    const { space, time, regularization } = this.estimates.terms;
    return rootOfSquares(space) + rootOfSquares(time) + rootOfSquares(regularization);
  }

  /** √τ ‖l_h‖. */
  get size(): number {
    return rootOfSquares(this.distance(this.linearized, new Float64Array(this.values.length)));
  }

  get estimates(): Estimates {
    return (this.known ??= this.estimate());
  }

  /** √τ ‖∇(a − b)‖ on each triangle. */
  private distance(a: Float64Array, b: Float64Array): Float64Array {
    const { volumes, interval } = this.slab;
    const { triangles } = volumes.mesh;
    const map = new AffineMap(volumes.mesh);
    const norms = new Float64Array(volumes.areas.length);
    for (let triangle = 0, at = 0; triangle < norms.length; triangle++, at += 3) {
      const base = a[triangles[at]] - b[triangles[at]];
      const alongXi = a[triangles[at + 1]] - b[triangles[at + 1]] - base;
      const alongEta = a[triangles[at + 2]] - b[triangles[at + 2]] - base;
      const slope2 = map.moveTo(triangle).dx(alongXi, alongEta) ** 2 + map.dy(alongXi, alongEta) ** 2;
      norms[triangle] = Math.sqrt(interval.length * volumes.areas[triangle] * slope2);
    }
    return norms;
  }

  private equilibrate(corners: Float64Array, slopes: PiecewisePolynomial): Balance {
    const { volumes, pieces, supply, interval } = this.slab;
    const density = onPieces(pieces, corners);
    for (let at = 0; at < density.length; at++)
      density[at] = supply.density[at] - density[at] / interval.length;
    return new Balance(volumes, pieces, { density, inflows: supply.inflows }, slopes);
  }

  private estimate(): Estimates {
    const { volumes, oldCorners, equation, interval } = this.slab;
    const { mesh, areas } = volumes;
    const { law } = equation;
    const corners = atCorners(mesh, this.values);
    const slopes = gradientOfValues(volumes, this.linearized);
    const balance = this.equilibrate(corners, slopes);
    const temperatures = law.temperatures(this.values);
    const final = gradientOfValues(volumes, temperatures).coefficients;
    const l = slopes.coefficients;
    const [space, time, interpolated] = [0, 1, 2].map(() => new Float64Array(mesh.nTriangles));
    const map = new AffineMap(mesh);
    const rule = new CrossingRule(law.latent);
    for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++, at += 3) {
      const area = areas[triangle];
      map.moveTo(triangle);
      rule.on(triangle, oldCorners, corners);
      let lag2 = 0;
      let misfit2 = 0;
      for (let q = 0; q < rule.size; q++) {
        const base = law.temperature(between(oldCorners, corners, at, rule.shares[q]));
        const alongXi = law.temperature(between(oldCorners, corners, at + 1, rule.shares[q])) - base;
        const alongEta = law.temperature(between(oldCorners, corners, at + 2, rule.shares[q])) - base;
        const x = map.dx(alongXi, alongEta);
        const y = map.dy(alongXi, alongEta);
        lag2 += rule.weights[q] * ((x - final[2 * triangle]) ** 2 + (y - final[2 * triangle + 1]) ** 2);
        misfit2 += rule.weights[q] * balance.misfit2(triangle, area, x, y);
      }
      space[triangle] = Math.sqrt(
        interval.length * balance.misfit2(triangle, area, l[2 * triangle], l[2 * triangle + 1]),
      );
      time[triangle] = Math.sqrt(interval.length * area * lag2);
      interpolated[triangle] = Math.sqrt(interval.length * misfit2);
    }
    const regularization = this.distance(temperatures, this.law.temperatures(this.values));
    return {
      balance,
      terms: { space, time, regularization, linearization: this.linearizationTerm },
      interpolated,
    };
  }
}
