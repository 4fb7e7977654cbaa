// On each side the scheme's convective flux misses that of the potential by d = W − ∫ s_h w·n, which meets φ_T.
import { conditionOn } from '../../data/boundary';
import { trace } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../../fem/raviart-thomas';
import type { Formula } from '../../formula/formula';
import { segmentOf, type Segment } from '../../mesh/affine-map';
import { NONE, triangleOf } from '../../mesh/mesh';
import type { Transport } from '../../models/convection/equation';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { SideQuadrature } from '../../quadrature/side-quadrature';
import type { Variant } from './variants';
import { weigh, type Weights } from './weights';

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

/** `upwinding` bounds Σ d φ_T, and `neumann` the part of the prescribed flux that is not constant on a side. */
export function sideTerms(
  { mesh, conditions, inflows }: DiscreteData,
  transport: Transport[],
  convectiveFlux: RaviartThomasField,
  s: PiecewisePolynomial,
  { areas, diameters, conductivities, byReaction }: Weights,
  variant: Variant,
): { upwinding: Float64Array; neumann: Float64Array; usesTrace: boolean } {
  const [upwinding, neumann] = [0, 1].map(() => new Float64Array(mesh.nTriangles));
  // The energy bounds |φ_T − φ_e| by the first of these, and |φ_T| by the second.
  const toSide = diameters.map((h, k) => h * Math.sqrt(variant.friedrichs / (areas[k] * conductivities[k])));
  const toZero = byReaction.map((weight, k) => weight / Math.sqrt(areas[k]));
  const normal = new NormalFlow();
  let usesTrace = false;

  mesh.twins.forEach((twin, side) => {
    if (twin > side) return;
    const k = triangleOf(side);
    const segment = segmentOf(mesh, side);
    const { length, nx, ny } = segment;
    const { flow } = transport[mesh.regions[k]];
    const values = trace(s, side);
    const inflow = inflows.get(side);
    const carried =
      flow.constants && !inflow
        ? (flow.constants[0] * nx + flow.constants[1] * ny) * values[0]
        : normal.on(segment, flow).mean((w, q) => w * normal.at(values, q));
    const miss = Math.abs(convectiveFlux.coefficients[side] - length * carried);
    if (!inflow) {
      const l = twin === NONE ? k : triangleOf(twin);
      const term = miss * Math.min(Math.max(toSide[k], toSide[l]), Math.max(toZero[k], toZero[l]));
      upwinding[k] += term;
      if (l !== k) upwinding[l] += term;
      return;
    }

    // ⟨β, φ − φ_e⟩ ≤ onSide × the deviation of β × |||φ|||.
    const constant = variant.trace(diameters[k], length, areas[k]);
    const onSide = Math.sqrt((constant * diameters[k] * length) / conductivities[k]);
    const isInlet = conditionOn(mesh, conditions, side).kind === 'inflow';
    const prescribed = (w: number, q: number): number =>
      normal.at(inflow.coefficients, q) + (isInlet ? w * normal.at(values, q) : 0);
    const detail = normal.deviation(prescribed) + Math.sqrt(inflow.remainder2);
    neumann[k] += onSide * detail;
    usesTrace ||= detail > 1e-12 * (Math.abs(inflow.coefficients[0]) + (isInlet ? Math.abs(carried) : 0));
    // On an inlet, −d is the total of the misfit of the prescribed flux, and meets φ_e.
    if (isInlet) {
      upwinding[k] += miss * toSide[k];
      return;
    }
    // On an outlet the form has ½∫|w·n| φ² to spare, which bounds the mean of φ weighted by |w·n|.
    const speed = normal.mean(Math.abs) + normal.noise;
    const toOutlet = weigh(onSide / (length * speed), normal.deviation(Math.abs));
    upwinding[k] += weigh(Math.min(toZero[k], toSide[k] + toOutlet + Math.sqrt(2 / (length * speed))), miss);
  });
  return { upwinding, neumann, usesTrace };
}
