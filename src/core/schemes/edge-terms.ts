// Averages and jumps across edges. K stands for the greatest eigenvalue on a triangle, K′ for the neighbour's.
import { dimension } from '../fem/dubiner';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { traceTable } from '../fem/reference';
import { NONE, triangleOf } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';

/** ω = K′/(K + K′), the weight of a side's own triangle in an average; 1 on the boundary. */
export function sideWeight({ mesh, conductivity }: DiscreteData, side: number): number {
  const twin = mesh.twins[side];
  if (twin === NONE) return 1;
  const other = conductivity.greatest(triangleOf(twin));
  return other / (other + conductivity.greatest(triangleOf(side)));
}

/** min(K, K′). */
export function edgeConductivity({ mesh, conductivity }: DiscreteData, side: number): number {
  const twin = mesh.twins[side];
  const own = conductivity.greatest(triangleOf(side));
  return twin === NONE ? own : Math.min(own, conductivity.greatest(triangleOf(twin)));
}

/**
 * u minus its value beyond each side 3t + i, as degree + 1 Legendre coefficients. Beyond a Dirichlet side are the
 * `traces`, or zero; a Neumann side has no jump.
 */
export function jumpsOf(
  { mesh, inflows }: DiscreteData,
  { degree, coefficients }: PiecewisePolynomial,
  traces?: Map<number, Float64Array>,
): Float64Array {
  const m = degree + 1;
  const jumps = new Float64Array(mesh.twins.length * m);
  const tables = [0, 1, 2].map((side) => traceTable(degree, side));
  mesh.twins.forEach((twin, side) => {
    if (twin === NONE && inflows.has(side)) return;
    tables[side % 3].addTo(jumps, side * m, coefficients, triangleOf(side) * dimension(degree));
    if (twin === NONE) traces?.get(side)!.forEach((g, k) => (jumps[side * m + k] -= g));
    else if (twin < side) {
      for (let k = 0, sign = 1; k < m; k++, sign = -sign) {
        jumps[side * m + k] -= sign * jumps[twin * m + k];
        jumps[twin * m + k] = -sign * jumps[side * m + k];
      }
    }
  });
  return jumps;
}
