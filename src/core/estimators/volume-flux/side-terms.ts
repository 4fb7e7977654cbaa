// On each side the scheme's convective flux misses that of the potential by d = W − ∫ s_h w·n, which meets φ_T.
import { conditionOn } from '../../data/boundary';
import { trace } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../../fem/raviart-thomas';
import { segmentOf } from '../../mesh/affine-map';
import { triangleOf } from '../../mesh/mesh';
import type { Transport } from '../../models/convection/equation';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { Misses } from './misses';
import { NormalFlow } from './normal-flow';
import type { Variant } from './variants';
import { weigh, type Weights } from './weights';

/** `upwinding` bounds Σ d φ_T, and `neumann` the part of the prescribed flux that is not constant on a side. */
export function sideTerms(
  data: DiscreteData,
  transport: Transport[],
  convectiveFlux: RaviartThomasField,
  s: PiecewisePolynomial,
  weights: Weights,
  variant: Variant,
): { upwinding: Float64Array; neumann: Float64Array; usesTrace: boolean } {
  const { mesh, conditions, inflows } = data;
  const { areas, diameters, conductivities } = weights;
  const misses = new Misses(data, weights, variant);
  const neumann = new Float64Array(mesh.nTriangles);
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
    const miss = convectiveFlux.coefficients[side] - length * carried;
    if (!inflow) return misses.onEdge(side, miss);

    // ⟨β, φ − φ_e⟩ ≤ onSide × the deviation of β × |||φ|||.
    const constant = variant.trace(diameters[k], length, areas[k]);
    const onSide = Math.sqrt((constant * diameters[k] * length) / conductivities[k]);
    const isInlet = conditionOn(mesh, conditions, side).kind === 'inflow';
    const prescribed = (w: number, q: number): number =>
      normal.at(inflow.coefficients, q) + (isInlet ? w * normal.at(values, q) : 0);
    const detail = normal.deviation(prescribed) + Math.sqrt(inflow.remainder2);
    neumann[k] += onSide * detail;
    usesTrace ||= detail > 1e-12 * (Math.abs(inflow.coefficients[0]) + (isInlet ? Math.abs(carried) : 0));
    if (isInlet) return misses.onInlet(side, miss);
    // On an outlet the form has ½∫|w·n| φ² to spare, which bounds the mean of φ weighted by |w·n|.
    const outflow = length * (normal.mean(Math.abs) + normal.noise);
    misses.onOutlet(side, miss, Math.sqrt(2 / outflow) + weigh(onSide / outflow, normal.deviation(Math.abs)));
  });
  return { upwinding: misses.bound(), neumann, usesTrace };
}
