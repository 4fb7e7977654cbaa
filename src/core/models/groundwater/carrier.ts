// What the transport takes from the flow of the upper layer, on the same mesh. These numbers balance in every cell,
// which is why a constant concentration stays constant.
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { transfer } from '../../schemes/control-volumes';
import { segmentOf } from '../../mesh/affine-map';
import { next, previous, triangleOf } from '../../mesh/mesh';
import type { Cells } from './cells';
import type { Groundwater } from './equation';
import type { Water } from './flow';
import type { Supplies } from './supplies';

export interface Carrier {
  /** Densities: W, q_in, −q_out with the discharge, and the solute that is added. */
  water: Float64Array;
  gains: Float64Array;
  losses: Float64Array;
  solute: Float64Array;
  /** Constant on each triangle. */
  velocity: PiecewisePolynomial;
  /** Sxx, Sxy, Syy of each triangle. */
  dispersion: Float64Array;
  /** Each triangle's part of v_DE, from a side's start to its end. */
  flows: Float64Array;
  /** For each of `mesh.boundarySides`, what leaves through its first half and through its second. */
  outflows: Float64Array;
}

/** S = (α_T |v| + σ) I + (α_L − α_T) v vᵀ/|v|. */
function dispersionOf({ grounds }: Groundwater, regions: Int32Array, v: Float64Array): Float64Array {
  const tensors = new Float64Array(3 * regions.length);
  regions.forEach((region, triangle) => {
    const { along, across, diffusion } = grounds[region];
    const x = v[2 * triangle];
    const y = v[2 * triangle + 1];
    const speed = Math.sqrt(x * x + y * y);
    const extra = speed && (along - across) / speed;
    tensors[3 * triangle] = across * speed + diffusion + extra * x * x;
    tensors[3 * triangle + 1] = extra * x * y;
    tensors[3 * triangle + 2] = across * speed + diffusion + extra * y * y;
  });
  return tensors;
}

/** A half side with a fixed head lets out v·n, and by its length a share of what its cell has left over then. */
function outflowsOf(
  { mesh }: Cells,
  { inflows }: Supplies,
  { imbalances }: Water,
  v: Float64Array,
): Float64Array {
  const { boundarySides, triangles } = mesh;
  const outflows = new Float64Array(2 * boundarySides.length);
  const [left, held] = [imbalances.map((imbalance) => -imbalance), new Float64Array(mesh.nVertices)];
  const open: [half: number, vertex: number, length: number][] = [];
  boundarySides.forEach((side, k) => {
    const { length, nx, ny } = segmentOf(mesh, side);
    const at = 2 * triangleOf(side);
    const inflow = inflows.get(side);
    outflows.fill(
      (length / 2) * (inflow === undefined ? v[at] * nx + v[at + 1] * ny : -inflow),
      2 * k,
      2 * k + 2,
    );
    if (inflow === undefined)
      open.push([2 * k, triangles[next(side)], length], [2 * k + 1, triangles[previous(side)], length]);
  });
  for (const [half, vertex, length] of open) {
    left[vertex] -= outflows[half];
    held[vertex] += length;
  }
  for (const [half, vertex, length] of open) outflows[half] += (left[vertex] * length) / held[vertex];
  return outflows;
}

/** The flows across the borders of the thirds, of the velocity that takes the same out of each. */
function acrossBorders(flows: Float64Array): Float64Array {
  const [leaving, across] = [new Float64Array(flows.length), new Float64Array(flows.length)];
  for (let k = 0; k < flows.length; k++) leaving[k] = flows[previous(k)] - flows[next(k)];
  for (let k = 0; k < flows.length; k++) across[k] = transfer(leaving, next(k), previous(k));
  return across;
}

export function carrierOf(equation: Groundwater, cells: Cells, supplies: Supplies, flow: Water): Carrier {
  const { regions } = cells.mesh;
  const [[{ water, discharge }], [flows], { leakage }] = [flow.layers, flow.flows, flow];
  const velocity = cells.vectorsOf(flows);
  const gains = supplies.gains[0].slice();
  const losses = supplies.losses[0].slice();
  for (let corner = 0; corner < losses.length; corner++) losses[corner] += discharge[corner];
  const solute = supplies.solute.slice();
  leakage?.forEach((downwards, corner) => {
    const upwards = Math.max(-downwards, 0);
    losses[corner] += downwards + upwards;
    gains[corner] += upwards;
    solute[corner] += upwards * equation.grounds[regions[triangleOf(corner)]].lowerConcentration;
  });
  return {
    water,
    gains,
    losses,
    solute,
    velocity,
    dispersion: dispersionOf(equation, regions, velocity.coefficients),
    flows: cells.isTwoPoint ? flows : acrossBorders(flows),
    outflows: outflowsOf(cells, supplies, flow, velocity.coefficients),
  };
}
