// The residual of c̃, tested with φ, is at most Σ a_K ‖S^½∇φ‖_K + b_K ‖R^½φ‖_K, and a term on the open edges.
import { trace } from '../../../fem/calculus';
import type { Formula } from '../../../formula/formula';
import { segmentOf } from '../../../mesh/affine-map';
import { triangleOf } from '../../../mesh/mesh';
import { gauss } from '../../../quadrature/gauss';
import { SideQuadrature } from '../../../quadrature/side-quadrature';
import type { TimeRule } from '../../../time/time-rule';
import { linearThrough } from '../cells';
import type { Slab } from './slab';

/** By triangle, as roots of mean squares over the step. */
export class Charges {
  readonly a: Float64Array;
  readonly b: Float64Array;
  /** What an L² residual of norm 1 costs by way of ‖R^½e‖ is this over √R. */
  private readonly horizon: number;

  constructor(nTriangles: number, end: number) {
    this.a = new Float64Array(nTriangles);
    this.b = new Float64Array(nTriangles);
    this.horizon = Math.sqrt(2 * end);
  }

  /** An L² residual, by the norms of its mean and of the rest. The rest goes by Poincaré's inequality if that is cheaper. */
  add(
    { diameters, leastDispersion, leastHolding }: Slab,
    triangle: number,
    mean: number,
    rest: number,
  ): void {
    const poincare = diameters[triangle] / (Math.PI * Math.sqrt(leastDispersion[triangle]));
    const root = Math.sqrt(leastHolding[triangle]);
    const isCheaper = poincare < this.horizon / root;
    if (isCheaper) this.a[triangle] += poincare * rest;
    this.b[triangle] += (isCheaper ? mean : Math.hypot(mean, rest)) / root;
  }

  /** Both on one scale, to steer by. */
  get weighed(): Float64Array {
    return this.a.map((a, triangle) => a + this.horizon * this.b[triangle]);
  }
}

/**
 * ‖S^−½(σ + S∇c̃ − vc̃)‖ and f_h − ∇·σ − ∂(Rc̃)/∂t − (λR + ℓ) c̃, over the step and at its end. `change` is the norm of
 * the difference between the two fluxes.
 */
export function chargeInside(slab: Slab, whole: Charges, atEnd: Charges): { change: Float64Array } {
  const {
    mesh,
    points,
    slopes: [g0, g1],
    dispersion,
    decays,
    interval,
  } = slab;
  const { n, areas } = points;
  const [s0, s1, v, sigma, unspent, r0, r1, losses] = [
    ...slab.s,
    slab.velocity,
    slab.flux,
    slab.unspent,
    ...[...slab.holding, slab.losses].map(linearThrough),
  ].map((field) => points.valuesOf(field));
  const inTime = gauss(3);
  const shares = [...inTime.points, 1];
  const [means, squares] = [new Float64Array(4), new Float64Array(4)];
  const change = new Float64Array(mesh.nTriangles);

  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const xx = dispersion[3 * triangle];
    const xy = dispersion[3 * triangle + 1];
    const yy = dispersion[3 * triangle + 2];
    // w·S⁻¹w, by Cholesky's factors.
    const shear = xy / xx;
    const across = yy - shear * xy;
    const gx = g1[2 * triangle];
    const gy = g1[2 * triangle + 1];
    const dx = g0[2 * triangle] - gx;
    const dy = g0[2 * triangle + 1] - gy;
    let [end2, mixed, back2] = [0, 0, 0];
    means.fill(0);
    squares.fill(0);
    for (let q = 0, k = n * triangle, at = 2 * k; q < n; q++, k++, at++) {
      const weight = points.rule.weights[q];
      const ds = s1[k] - s0[k];
      const dr = r1[k] - r0[k];
      const endX = sigma[at] + xx * gx + xy * gy - v[at] * s1[k];
      const endY = sigma[at + n] + xy * gx + yy * gy - v[at + n] * s1[k] - shear * endX;
      const backX = xx * dx + xy * dy + v[at] * ds;
      const backY = xy * dx + yy * dy + v[at + n] * ds - shear * backX;
      end2 += weight * ((endX * endX) / xx + (endY * endY) / across);
      mixed += weight * ((endX * backX) / xx + (endY * backY) / across);
      back2 += weight * ((backX * backX) / xx + (backY * backY) / across);
      for (let i = 0; i < 4; i++) {
        const s = s0[k] + shares[i] * ds;
        const r = r0[k] + shares[i] * dr;
        const residual =
          unspent[k] - (dr * s + r * ds) / interval.length - (decays[triangle] * r + losses[k]) * s;
        means[i] += weight * residual;
        squares[i] += weight * residual * residual;
      }
    }
    const area = areas[triangle];
    whole.a[triangle] += Math.sqrt(area * (end2 + mixed + back2 / 3));
    atEnd.a[triangle] += Math.sqrt(area * end2);
    change[triangle] = Math.sqrt((area * back2) / 3);
    let [mean2, all2] = [0, 0];
    for (let i = 0; i < 3; i++) {
      mean2 += inTime.weights[i] * means[i] ** 2;
      all2 += inTime.weights[i] * squares[i];
    }
    whole.add(slab, triangle, Math.sqrt(area * mean2), Math.sqrt(area * Math.abs(all2 - mean2)));
    atEnd.add(
      slab,
      triangle,
      Math.sqrt(area) * Math.abs(means[3]),
      Math.sqrt(area * Math.abs(squares[3] - means[3] ** 2)),
    );
  }
  return { change };
}

/**
 * The misfit m = σ·n − (v·n)⁺c̃ − (v·n)⁻g on the open edges. Where v·n keeps clear of 0, the energy's ½∫|v·n|e² pays
 * for it, and that term is returned by triangle. Elsewhere ‖e‖_e ≤ (|e|/|K|)^½ (‖e‖ + ½h‖∇e‖) does.
 */
export function chargeEdges(
  slab: Slab,
  g: Formula,
  nodes: TimeRule['nodes'],
  charges: Charges,
): Float64Array {
  const { mesh } = slab;
  const carried = new Float64Array(mesh.nTriangles);
  const rule = new SideQuadrature(2);
  for (const side of mesh.boundarySides) {
    const segment = segmentOf(mesh, side);
    const [flow, flux] = [slab.velocity, slab.flux].map((field) => {
      const y = trace(field, side, 1);
      return trace(field, side, 0).map((x, k) => x * segment.nx + y[k] * segment.ny);
    });
    const [s0, s1] = slab.s.map((s) => trace(s, side));
    let [plain2, weighted2] = [0, 0];
    for (const [i, { time, share, weight }] of nodes.entries()) {
      g.time = time;
      if (i === 0 || g.isUnsteady) rule.on(segment, g);
      for (let q = 0; q < rule.n; q++) {
        const out = rule.combine(flow, 0, 2, q);
        const s = (1 - share) * rule.combine(s0, 0, 2, q) + share * rule.combine(s1, 0, 2, q);
        const misfit = rule.combine(flux, 0, 2, q) - out * (out > 0 ? s : rule.values[0][q]);
        plain2 += weight * rule.weights[q] * segment.length * misfit ** 2;
        weighted2 += (2 * weight * rule.weights[q] * segment.length * misfit ** 2) / Math.abs(out);
      }
    }
    const triangle = triangleOf(side);
    if (Math.abs(flow[0]) > 2 * Math.abs(flow[1]) * Math.sqrt(3)) {
      carried[triangle] = Math.sqrt(carried[triangle] ** 2 + weighted2);
      continue;
    }
    const size = Math.sqrt((plain2 * segment.length) / slab.points.areas[triangle]);
    charges.a[triangle] +=
      (size * slab.diameters[triangle]) / (2 * Math.sqrt(slab.leastDispersion[triangle]));
    charges.b[triangle] += size / Math.sqrt(slab.leastHolding[triangle]);
  }
  return carried;
}
