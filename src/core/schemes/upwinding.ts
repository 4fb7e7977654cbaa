// The convective flux of cell-centred volumes, W = p_e ∫_e w·n, with the side value p_e of Vohralík (2006).
import { conditionOn } from '../data/boundary';
import { segmentOf } from '../mesh/affine-map';
import { NONE, triangleOf, type Mesh } from '../mesh/mesh';
import type { Transport } from '../models/convection/equation';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { SideQuadrature } from '../quadrature/side-quadrature';
import type { OptionValue } from '../scenario';
import { dirichletTraces } from './dirichlet-traces';

/** Where the cell values stand, as seen from each side. */
export interface Centres {
  /** r = d/(K |e|), with d the distance of the triangle's centre from the side. It may be zero or negative. */
  resistances: Float64Array;
  /** The weight of the value beyond the side, a neighbour's or the Dirichlet one, in the centred side value. */
  shares: Float64Array;
}

/** W = own · p_K + beyond · p_L + given, out of each side of each triangle K with neighbour L. */
export interface ConvectiveLaw {
  own: Float64Array;
  beyond: Float64Array;
  given: Float64Array;
}

/** ∫ w·n out of each side. Twins differ in sign alone. */
export function sideFlows(mesh: Mesh, transport: Transport[]): Float64Array {
  const flows = new Float64Array(mesh.twins.length);
  const rule = new SideQuadrature(0);
  mesh.twins.forEach((twin, side) => {
    if (twin > side) return;
    const { flow } = transport[mesh.regions[triangleOf(side)]];
    const segment = segmentOf(mesh, side);
    const [wx, wy] =
      flow.constants ??
      rule.on(segment, flow).values.map((values) => {
        let mean = 0;
        for (let q = 0; q < rule.n; q++) mean += rule.weights[q] * values[q];
        return mean;
      });
    flows[side] = segment.length * (wx * segment.nx + wy * segment.ny);
    if (twin !== NONE) flows[twin] = -flows[side];
  });
  return flows;
}

/** Values at the barycentres, with K taken across the side. Equal shares keep every mix with upwinding stable. */
export function barycentres({ mesh, conductivity }: DiscreteData): Centres {
  const { table } = conductivity;
  const resistances = Float64Array.from(mesh.twins, (_, side) => {
    const { x0, y0, nx, ny, length } = segmentOf(mesh, side);
    const apex = 2 * mesh.triangles[side];
    const height = nx * (x0 - mesh.vertices[apex]) + ny * (y0 - mesh.vertices[apex + 1]);
    const k = conductivity.at(triangleOf(side));
    return height / (3 * length * (table[k] * nx * nx + 2 * table[k + 1] * nx * ny + table[k + 2] * ny * ny));
  });
  return { resistances, shares: resistances.map(() => 1 / 2) };
}

/**
 * How much of the step from the upwind value to the centred one is taken, 1 − ν. `peclet` is the flow times the
 * resistance times the downwind share: beyond 1, a centred flux would grow with the value downwind.
 */
export function centring(convection: OptionValue, peclet: number): number {
  return convection === 'upwind' ? 0 : convection === 'centred' ? 1 : 1 / Math.max(1, peclet);
}

/** `convection` is `weighted`, `upwind` or `centred`. */
export function convectiveLaw(
  data: DiscreteData,
  flows: Float64Array,
  { resistances, shares }: Centres,
  convection: OptionValue,
): ConvectiveLaw {
  const { mesh, conditions, inflows } = data;
  const [own, beyond, given] = [0, 1, 2].map(() => new Float64Array(flows.length));
  const held = dirichletTraces(data, 0);
  mesh.twins.forEach((twin, side) => {
    const flow = flows[side];
    const inflow = inflows.get(side);
    if (inflow) {
      // p_e = p_K − r F, where the diffusive flux F is given, or else F + W is.
      const total = -segmentOf(mesh, side).length * inflow.coefficients[0];
      const r = Math.max(resistances[side], 0);
      const isInlet = conditionOn(mesh, conditions, side).kind === 'inflow';
      own[side] = isInlet ? flow / (1 - r * Math.min(flow, 0)) : flow;
      const reach = isInlet ? Number(flow < 0) : centring(convection, r * Math.abs(flow));
      given[side] = -own[side] * reach * r * total;
    } else if (flow > 0) {
      const resistance = resistances[side] + (twin === NONE ? 0 : resistances[twin]);
      const downwind = flow * shares[side] * centring(convection, flow * shares[side] * resistance);
      own[side] = flow - downwind;
      if (twin === NONE) given[side] = downwind * held.get(side)![0];
      else [beyond[side], own[twin], beyond[twin]] = [downwind, -downwind, -own[side]];
    } else if (twin === NONE) {
      given[side] = flow * held.get(side)![0];
    }
  });
  return { own, beyond, given };
}
