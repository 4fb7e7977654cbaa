import { conditionOn } from '../../data/boundary';
import { Conductivity } from '../../data/conductivity';
import { trace } from '../../fem/calculus';
import { borderFunctions, sideNode } from '../../fem/nodal-basis';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../../fem/raviart-thomas';
import { traceTable } from '../../fem/reference';
import { constant } from '../../formula/algebra';
import { Formula } from '../../formula/formula';
import { segmentOf } from '../../mesh/affine-map';
import { triangleOf } from '../../mesh/mesh';
import type { Transport } from '../../models/convection/equation';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { averagedPotential } from '../nodal-averaging';
import { NormalFlow } from './normal-flow';

/** Plain means at the nodes of P₂. The midpoint of each Neumann side then moves until ∫ s_h w·n = W there. */
export function printedPotential(
  data: DiscreteData,
  transport: Transport[],
  u: PiecewisePolynomial,
  convectiveFlux: RaviartThomasField,
): PiecewisePolynomial {
  const { mesh, conditions, inflows } = data;
  const identity = new Formula([1, 0, 1].map(constant), 'model.data.K');
  const alike = new Conductivity(mesh, Array(transport.length).fill(identity), 0);
  const s = averagedPotential({ ...data, conductivity: alike }, u);
  const normal = new NormalFlow();
  for (const side of inflows.keys()) {
    if (conditionOn(mesh, conditions, side).kind !== 'neumann') continue;
    const triangle = triangleOf(side);
    const segment = segmentOf(mesh, side);
    normal.on(segment, transport[mesh.regions[triangle]].flow);
    const carried = (values: Float64Array): number => normal.mean((w, q) => w * normal.at(values, q));
    const bubble = borderFunctions(2)[sideNode(2, side % 3, 1)];
    const lever = carried(traceTable(2, side % 3).times(bubble));
    // Along a wall nothing is carried, whatever the potential.
    if (lever <= 1e6 * normal.noise) continue;
    const shift = (convectiveFlux.coefficients[side] / segment.length - carried(trace(s, side))) / lever;
    bubble.forEach((c, j) => (s.coefficients[triangle * bubble.length + j] += shift * c));
  }
  return s;
}
