// The gradient estimator of Vohralík (2007): the distance between the cell values u_D and the function ũ that is linear
// in space and time through them. It is no bound.
import { greatestOf, sumOf } from '../../arrays';
import { dot } from '../../fem/table';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { normsOf, rootOfSquares } from '../../fem/calculus';
import { transfer } from '../../fem/transfer';
import type { Formula } from '../../formula/formula';
import type { ForestMesh } from '../../mesh/forest';
import { SIX_WAY, subdivide } from '../../mesh/submesh';
import { MeshPoints } from '../../quadrature/mesh-points';
import type { Cells } from './cells';
import type { Groundwater } from './equation';

/** On a triangle of area 1, a hat function has the integral 22/108 over its own third, and 7/108 over each other. */
const SPREAD = 5 / 108;

/** ‖ũ − u_D‖ on each triangle. */
export function cellMisfits({ mesh: { triangles }, areas }: Cells, values: Float64Array): Float64Array {
  return areas.map((area, triangle) => {
    const a = values[triangles[3 * triangle]];
    const b = values[triangles[3 * triangle + 1]];
    const c = values[triangles[3 * triangle + 2]];
    return Math.sqrt(SPREAD * area * ((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2));
  });
}

/** ‖ũⁿ − ũⁿ⁻¹‖/√3, the root of the mean square of ũⁿ − ũ over the step. */
export function changeOver(
  [oldMesh, before]: [ForestMesh, PiecewisePolynomial],
  [mesh, after]: [ForestMesh, PiecewisePolynomial],
  common: ForestMesh,
): number {
  const change = blend([1, transfer(after, mesh, common)], [-1, transfer(before, oldMesh, common)]);
  return rootOfSquares(normsOf(common, change)) / Math.sqrt(3);
}

/** ‖u − u_D‖ on each triangle, as the root of its mean square over some times. */
export function cellErrors(
  { mesh, areas }: Cells,
  values: Float64Array,
  exact: Formula,
  nodes: { time: number; weight: number }[],
): Float64Array {
  const points = new MeshPoints(subdivide(mesh, SIX_WAY), 2);
  const formulas = Array.from({ length: greatestOf(mesh.regions) + 1 }, () => exact);
  const squares = new Float64Array(mesh.nTriangles);
  for (const { time, weight } of nodes) {
    exact.time = time;
    const [samples] = points.sample(formulas);
    for (let k = 0; k < samples.length; k++) {
      const corner = Math.floor(k / (2 * points.n));
      const misfit = samples[k] - values[mesh.triangles[corner]];
      squares[Math.floor(corner / 3)] += weight * points.rule.weights[k % points.n] * misfit * misfit;
    }
  }
  return squares.map((square, triangle) => Math.sqrt((square * areas[triangle]) / SIX_WAY.length));
}

/** ‖u_D‖. A head has no natural zero, so it is measured from its mean. */
export function sizeOf({ watched }: Groundwater, { sizes }: Cells, values: Float64Array): number {
  const zero = watched === 'head' ? dot(sizes, values) / sumOf(sizes) : 0;
  return Math.sqrt(sizes.reduce((sum, size, vertex) => sum + size * (values[vertex] - zero) ** 2, 0));
}

export const remarksOn = ({ exact }: Groundwater): string[] =>
  exact ? ['The exact solution is taken on trust: this model derives no source from it.'] : [];
