// A potential s that is piecewise polynomial in space and affine in time misses the Dirichlet data g. A function z
// with the boundary values m = g − s mends that. It is built on the first mesh, so it is continuous in time whatever
// becomes of the mesh: z = z₁ + z₂, where z₁ is piecewise linear with the values of m at the Dirichlet vertices, and
// z₂ extends what is left on each side linearly to zero at the barycentre.
import { conditionOn, type Conditions } from '../data/boundary';
import { requireContinuity } from '../data/continuity';
import { boundaryValue, dirichletSides } from '../data/dirichlet';
import { energyNorms } from '../data/energy-norm';
import { Doubts } from '../data/projection';
import { gradient, normsOf, rootOfSquares, trace } from '../fem/calculus';
import { legendreDerivative } from '../fem/legendre';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { asPolynomial, continuousSpace, type Space } from '../fem/space';
import type { Formula } from '../formula/formula';
import { AffineMap, segmentOf, type Segment } from '../mesh/affine-map';
import type { ForestMesh } from '../mesh/forest';
import { next, previous, triangleOf } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { isJump, pointAlong } from '../quadrature/breaks';
import { fromInside, SideQuadrature } from '../quadrature/side-quadrature';
import type { Interval } from './problem';
import { boundaryFormulas, TOO_FAST } from './step-data';
import { breaksOf, gaussInTime, marginOf, setTime, timeRule, type TimeRule } from './time-rule';

/** ‖K^½∇z‖, ‖z‖ and ‖∂z/∂t‖. */
export interface LiftingNorms {
  slope: number;
  value: number;
  rate: number;
}

/** Roots of mean squares over a step. */
export interface Lifting extends LiftingNorms {
  /** Those of z₁, which a shorter step reduces. */
  inTime: LiftingNorms;
  /** ‖K^½∇z₂‖ by the triangle whose side it comes from. A finer mesh reduces it. */
  slopes: Float64Array;
  /** ‖z‖ on the other sides of the boundary, where z₁ falls to zero. */
  beside: number;
  caveats: string[];
}

const JUMPS = 'The boundary values seem to jump in time. The bound needs them continuous.';

function valueAt(formula: Formula, segment: Segment, along: number, time: number): number {
  formula.time = time;
  return boundaryValue(formula, segment, along);
}

/** m and ∂m/∂t at the vertices of the first mesh, at one time. */
interface AtVertices {
  misfits: Float64Array;
  rates: Float64Array;
}

export class DirichletLifting {
  private readonly first: DiscreteData;
  private readonly conditions: Conditions;
  private readonly sides: number[];
  private readonly space: Space;
  /** The largest boundary value so far. A switch is placed to 12 digits, so far smaller jumps do not count. */
  private largest = 0;

  constructor(first: DiscreteData) {
    this.first = first;
    this.conditions = first.conditions;
    this.sides = dirichletSides(first.mesh, first.conditions);
    this.space = continuousSpace(first.mesh, 1);
  }

  /** ‖z‖ at t = 0. */
  atStart(mesh: ForestMesh, s: PiecewisePolynomial): number {
    // Just after it, where the rate of √t is finite.
    return this.over(mesh, s, s, { from: 1e-200, to: 1e-200, length: 0 }).value;
  }

  /** s at both ends of the step, on one mesh. At both it must take the data at the vertices of the first mesh. */
  over(
    mesh: ForestMesh,
    before: PiecewisePolynomial,
    after: PiecewisePolynomial,
    interval: Interval,
  ): Lifting {
    const formulas = boundaryFormulas(this.first, true);
    const slopes2 = new Float64Array(mesh.nTriangles);
    const [z1, z2] = [0, 1].map(() => ({ slope: 0, value: 0, rate: 0 }));
    const caveats = new Set<string>();
    let beside2 = 0;
    if (formulas.some(({ constants }) => !constants)) {
      const rule = timeRule(formulas, mesh, interval);
      if (!rule.isResolved) caveats.add(TOO_FAST);
      // Even under steady data, s moves with the mesh.
      const nodes = rule.nodes.length > 1 ? rule.nodes : gaussInTime(interval, [0, 1], 2);
      if (this.jumpsWithin(formulas, interval)) caveats.add(JUMPS);
      const atVertices = this.atVertices(nodes, interval);
      const doubts = new Doubts();
      nodes.forEach((node, q) => {
        setTime(formulas, node.time);
        this.addLinearPart(z1, atVertices[q], node.weight);
        beside2 += node.weight * this.onOtherSides(atVertices[q]);
        for (const side of dirichletSides(mesh, this.conditions)) {
          const norms2 = this.onSide(
            mesh,
            side,
            [trace(before, side), trace(after, side)],
            node.share,
            interval.length,
            atVertices[q],
            doubts,
          );
          slopes2[triangleOf(side)] += node.weight * norms2.slope;
          for (const key of KEYS) z2[key] += node.weight * norms2[key];
        }
      });
      for (const caveat of doubts.caveats('The slope of the Dirichlet data')) caveats.add(caveat);
      setTime(formulas, interval.to);
    }
    const [inTime, inSpace] = [z1, z2].map(({ slope, value, rate }) => ({
      slope: Math.sqrt(slope),
      value: Math.sqrt(value),
      rate: Math.sqrt(rate),
    }));
    const [slope, value, rate] = KEYS.map((key) => inTime[key] + inSpace[key]);
    return {
      slope,
      value,
      rate,
      inTime,
      slopes: slopes2.map(Math.sqrt),
      beside: Math.sqrt(beside2),
      caveats: [...caveats],
    };
  }

  /** There s is the chord of g. */
  private atVertices(nodes: TimeRule['nodes'], interval: Interval): AtVertices[] {
    const { mesh } = this.first;
    const { from, to, length } = interval;
    const all = nodes.map(() => ({
      misfits: new Float64Array(mesh.nVertices),
      rates: new Float64Array(mesh.nVertices),
    }));
    for (const side of this.sides) {
      const { formula } = conditionOn(mesh, this.conditions, side);
      if (!formula.isUnsteady || length === 0) continue;
      const segment = segmentOf(mesh, side);
      [next(side), previous(side)].forEach((corner, along) => {
        const [start, end] = [from, to].map((time) => valueAt(formula, segment, along, time));
        nodes.forEach(({ time, share }, q) => {
          all[q].misfits[mesh.triangles[corner]] =
            valueAt(formula, segment, along, time) - start - share * (end - start);
          const rate = formula.at(...pointAlong(fromInside(segment), along))[3];
          all[q].rates[mesh.triangles[corner]] = (Number.isFinite(rate) ? rate : 0) - (end - start) / length;
        });
      });
    }
    return all;
  }

  /** Whether the data jump within the step or at its ends. Data that jump along the boundary are refused. */
  private jumpsWithin(formulas: Formula[], interval: Interval): boolean {
    const { from, to, length } = interval;
    if (length === 0 || !formulas.some(({ isUnsteady }) => isUnsteady)) return false;
    const { mesh } = this.first;
    const times = [from, ...breaksOf(formulas, from, to, 8), to];
    setTime(formulas, from + 0.382 * length);
    requireContinuity(mesh, this.conditions);
    const gap = marginOf(interval);
    return this.sides.some((side) => {
      const { formula } = conditionOn(mesh, this.conditions, side);
      const segment = segmentOf(mesh, side);
      const at = (time: number): number =>
        valueAt(formula, segment, 0.382, Math.min(Math.max(time, from), to));
      this.largest = Math.max(this.largest, Math.abs(at(from)), Math.abs(at(to)));
      return (
        formula.isUnsteady &&
        times.some((time) => isJump((step) => at(time + step) - at(time - step), gap, 1e-9 * this.largest))
      );
    });
  }

  private addLinearPart(squares: LiftingNorms, { misfits, rates }: AtVertices, weight: number): void {
    const { mesh, conductivity } = this.first;
    const [z, rate] = [misfits, rates].map((values) => asPolynomial(this.space, values));
    squares.slope += weight * rootOfSquares(energyNorms(mesh, conductivity, gradient(mesh, z))) ** 2;
    squares.value += weight * rootOfSquares(normsOf(mesh, z)) ** 2;
    squares.rate += weight * rootOfSquares(normsOf(mesh, rate)) ** 2;
  }

  private onOtherSides({ misfits }: AtVertices): number {
    const { mesh, inflows } = this.first;
    let norm2 = 0;
    for (const side of inflows.keys()) {
      const [a, b] = [misfits[mesh.triangles[next(side)]], misfits[mesh.triangles[previous(side)]]];
      norm2 += (segmentOf(mesh, side).length * (a * a + a * b + b * b)) / 3;
    }
    return norm2;
  }

  /** The side of the first mesh that a boundary side is a part of. */
  private rootOf(mesh: ForestMesh, side: number, { nx, ny }: Segment): number {
    const alignment = (root: number): number => {
      const segment = segmentOf(this.first.mesh, root);
      return segment.nx * nx + segment.ny * ny;
    };
    const at = 3 * mesh.roots[triangleOf(side)];
    return [at, at + 1, at + 2].reduce((a, b) => (alignment(b) > alignment(a) ? b : a));
  }

  /**
   * The squares for z₂ on the wedge from a side to the barycentre, at distance d: ‖z₂‖² = (d/4) ∫ m², and
   * ‖∇z₂‖² = (d/2) ∫ m′² + ((m − ξ m′)/d)², with ξ measured from the barycentre's foot.
   */
  private onSide(
    mesh: ForestMesh,
    side: number,
    [before, after]: Float64Array[],
    share: number,
    duration: number,
    { misfits, rates }: AtVertices,
    doubts: Doubts,
  ): LiftingNorms {
    const { formula } = conditionOn(mesh, this.conditions, side);
    if (formula.constants) return { slope: 0, value: 0, rate: 0 };
    const segment = segmentOf(mesh, side);
    const { length, nx, ny } = segment;
    const root = this.rootOf(mesh, side, segment);
    const whole = segmentOf(this.first.mesh, root);
    const map = new AffineMap(this.first.mesh).moveTo(triangleOf(root));
    const distance = map.det / (3 * whole.length);
    const placeOf = (x: number, y: number): number => -ny * (x - whole.x0) + nx * (y - whole.y0);
    const [start, foot] = [
      placeOf(segment.x0, segment.y0),
      placeOf(map.x(1 / 3, 1 / 3), map.y(1 / 3, 1 / 3)),
    ];
    const [a, b] = [next(root), previous(root)].map((corner) => this.first.mesh.triangles[corner]);

    const values = after.map((c, k) => before[k] + share * (c - before[k]));
    const changes = after.map((c, k) => (duration > 0 ? (c - before[k]) / duration : 0));
    const slopes = legendreDerivative(values);
    const rule = new SideQuadrature(values.length);
    const [g, gx, gy, gt] = rule.on(segment, formula).values;
    const along = gx.subarray(0, rule.n).map((dx, i) => -ny * dx + nx * gy[i]);
    doubts.observe(rule, along, [gx, gy]);
    const means = { slope: 0, value: 0, rate: 0 };
    for (let i = 0; i < rule.n; i++) {
      const place = start + rule.fraction(i) * length;
      const linear = (of: Float64Array): number => of[a] + (place / whole.length) * (of[b] - of[a]);
      const m = g[i] - rule.combine(values, 0, values.length, i) - linear(misfits);
      const slope =
        along[i] -
        rule.combine(slopes, 0, slopes.length, i) / length -
        (misfits[b] - misfits[a]) / whole.length;
      means.slope += rule.weights[i] * (slope ** 2 + ((m - (place - foot) * slope) / distance) ** 2);
      means.value += rule.weights[i] * m ** 2;
      means.rate +=
        rule.weights[i] * (gt[i] - rule.combine(changes, 0, changes.length, i) - linear(rates)) ** 2;
    }
    const area = (distance * length) / 2;
    return {
      slope: this.first.conductivity.greatest(triangleOf(root)) * area * means.slope,
      value: (area * means.value) / 2,
      rate: (area * means.rate) / 2,
    };
  }
}

const KEYS = ['slope', 'value', 'rate'] as const;
