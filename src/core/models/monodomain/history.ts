// The solution within a step is linear in time from the last step's, which may live on another mesh. What depends on
// that is measured on the overlay of the two meshes. Norms are in space, and roots of mean squares over the step.
import { Conductivity } from '../../data/conductivity';
import { energyNorms } from '../../data/energy-norm';
import { gradient, normsOf } from '../../fem/calculus';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { gatherNorms, transfer } from '../../fem/transfer';
import { AffineMap } from '../../mesh/affine-map';
import { overlay, type ForestMesh } from '../../mesh/forest';
import { gauss } from '../../quadrature/gauss';
import { MeshPoints } from '../../quadrature/mesh-points';
import { cubic } from './equation';
import type { NewtonStep, Pair, StepSystem } from './newton';

export interface ReactionTerms {
  /** ‖𝓕 − f(v_h(t), w_h(t))‖. */
  current: Float64Array;
  /** ‖∂w_h/∂t + g(v_h(t), w_h(t))‖. */
  recovery: Float64Array;
  /** Of the current: what the scheme's polynomial misses at the end of the step, and how it changes until then. */
  interpolation: Float64Array;
  change: Float64Array;
}

export class History {
  readonly common: ForestMesh;
  /** The last step's solution, on the overlay. */
  readonly before: Pair;
  /** What the flux term gains because the scheme sees only the projection of the last potential. */
  readonly coarsening: Float64Array;
  private readonly system: StepSystem;
  private readonly points: MeshPoints;
  private readonly valuesBefore: Float64Array[];

  constructor(system: StepSystem, last: Pair & { mesh: ForestMesh }) {
    const { mesh, points } = system.tissue;
    this.system = system;
    const common = (this.common = overlay(mesh, last.mesh));
    this.before = { v: transfer(last.v, last.mesh, common), w: transfer(last.w, last.mesh, common) };
    this.points = common === mesh ? points : new MeshPoints(common, 3 * last.v.degree + 1);
    this.valuesBefore = [this.before.v, this.before.w].map((field) => this.points.valuesOf(field));
    this.coarsening = common === mesh ? new Float64Array(mesh.nTriangles) : this.coarseningTerm();
  }

  onOverlay(field: PiecewisePolynomial): PiecewisePolynomial {
    return transfer(field, this.system.tissue.mesh, this.common);
  }

  /** The integrands have degree 6 in time, which four points follow exactly. */
  reactionTerms({ reached, linearized }: NewtonStep): ReactionTerms {
    const { common, points } = this;
    const { tissue, interval } = this.system;
    const [vBefore, wBefore] = this.valuesBefore;
    const [v, w, frozen, fitted] = [reached.v, reached.w, linearized, reached.current].map((field) =>
      points.valuesOf(this.onOverlay(field)),
    );
    const all = [0, 1, 2, 3].map(() => new Float64Array(common.nTriangles));
    const { points: shares, weights } = gauss(4);
    for (let triangle = 0, k = 0; triangle < common.nTriangles; triangle++) {
      const kinetics = tissue.equation.kinetics[common.regions[triangle]];
      const { rate, growth, decay } = kinetics;
      let current2 = 0;
      let recovery2 = 0;
      let interpolation2 = 0;
      let change2 = 0;
      for (let q = 0; q < points.n; q++, k++) {
        const weight = points.areas[triangle] * points.rule.weights[q];
        const dv = v[k] - vBefore[k];
        const dw = w[k] - wBefore[k];
        const atEnd = cubic(kinetics, v[k]) + rate * w[k];
        const atMiddle = dw / interval.length - growth * (v[k] - dv / 2) + decay * (w[k] - dw / 2);
        const drift = decay * dw - growth * dv;
        recovery2 += weight * (atMiddle * atMiddle + (drift * drift) / 12);
        interpolation2 += weight * (fitted[k] - atEnd) * (fitted[k] - atEnd);
        for (let i = 0; i < 4; i++) {
          const then = cubic(kinetics, vBefore[k] + shares[i] * dv) + rate * (wBefore[k] + shares[i] * dw);
          current2 += weight * weights[i] * (frozen[k] - then) * (frozen[k] - then);
          change2 += weight * weights[i] * (atEnd - then) * (atEnd - then);
        }
      }
      all[0][triangle] = Math.sqrt(current2);
      all[1][triangle] = Math.sqrt(recovery2);
      all[2][triangle] = Math.sqrt(interpolation2);
      all[3][triangle] = Math.sqrt(change2);
    }
    const [current, recovery, interpolation, change] = all.map((norms) =>
      gatherNorms(norms, common, tissue.mesh),
    );
    return { current, recovery, interpolation, change };
  }

  /** The lost part z has zero mean on each triangle, and fades linearly: (h/π) ‖z‖/(τ √K) + ‖K^½∇z‖/√3. */
  private coarseningTerm(): Float64Array {
    const { common } = this;
    const { tissue, before, interval } = this.system;
    const { mesh, conductivity, equation } = tissue;
    const lost = blend([1, this.before.v], [-1, this.onOverlay(before.v)]);
    const energies = energyNorms(
      common,
      new Conductivity(common, equation.conductivity, lost.degree),
      gradient(common, lost),
    );
    const [slopes, values] = [energies, normsOf(common, lost)].map((norms) =>
      gatherNorms(norms, common, mesh),
    );
    const map = new AffineMap(mesh);
    return values.map(
      (value, triangle) =>
        (map.moveTo(triangle).diameter() * value) /
          (Math.PI * Math.sqrt(conductivity.least(triangle)) * interval.length) +
        slopes[triangle] / Math.sqrt(3),
    );
  }
}
