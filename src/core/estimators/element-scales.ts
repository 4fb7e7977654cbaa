import { AffineMap } from '../mesh/affine-map';
import type { DiscreteData } from '../models/diffusion/discrete-data';

/** What the weights of residuals are made from, on triangles and on intervals alike. */
export interface ElementScales {
  diameters: Float64Array;
  /** The least eigenvalue of K on each element. */
  conductivities: Float64Array;
  /** The least of μ = r + ½∇·w on each, or 0. */
  reactions: Float64Array;
  /** The sides of the domain's bounding box. */
  box: number[];
}

export function scalesOf({ mesh, conductivity, transport }: DiscreteData): ElementScales {
  const map = new AffineMap(mesh);
  const zeros = new Float64Array(mesh.nTriangles);
  const extent = (axis: number): number => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = axis; i < mesh.vertices.length; i += 2) {
      low = Math.min(low, mesh.vertices[i]);
      high = Math.max(high, mesh.vertices[i]);
    }
    return high - low;
  };
  return {
    diameters: zeros.map((_, triangle) => map.moveTo(triangle).diameter()),
    conductivities: zeros.map((_, triangle) => conductivity.least(triangle)),
    reactions: transport?.leastReaction ?? zeros,
    box: [extent(0), extent(1)],
  };
}

/** min(c h/√K, 1/√μ). With c = 1/π it bounds ‖v − mean‖ by the energy of v. */
export function cutOffs({ diameters, conductivities, reactions }: ElementScales, c = 1): Float64Array {
  return diameters.map((h, k) =>
    Math.min((c * h) / Math.sqrt(conductivities[k]), 1 / Math.sqrt(reactions[k])),
  );
}

/** What the reaction leaves of the weight h/(π√K) on each element. */
export function cutOffShares(scales: ElementScales): Float64Array {
  const { diameters, conductivities } = scales;
  return cutOffs(scales, 1 / Math.PI).map(
    (m, k) => (m * Math.PI * Math.sqrt(conductivities[k])) / diameters[k],
  );
}

/** The weight of a squared jump of the flux: min(h/K, 1/√(Kμ)). */
export const jumpWeight = (h: number, conductivity: number, reaction: number): number =>
  Math.min(h / conductivity, 1 / Math.sqrt(conductivity * reaction));
