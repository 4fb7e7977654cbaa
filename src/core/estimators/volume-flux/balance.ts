import { conditionOn } from '../../data/boundary';
import { segmentOf } from '../../mesh/affine-map';
import { NONE, triangleOf } from '../../mesh/mesh';
import type { Transport } from '../../models/convection/equation';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import type { CellSolution } from '../../schemes/cell-system';
import { absorptions, cellTotals } from '../../schemes/fv-convection';

/**
 * The bound takes for granted that the fluxes balance each triangle, agree across each edge and meet the prescribed
 * ones. A defect d would take an energy of roughly d²/K to carry away.
 */
export function balanceCaveats(
  { mesh, conditions, conductivity, inflows, source }: DiscreteData,
  transport: Transport[],
  { cellValues, flux, convectiveFlux }: CellSolution,
  estimate: number,
): string[] {
  const [p, diffused, carried] = [cellValues, flux, convectiveFlux].map((field) => field.coefficients);
  const absorption = absorptions(mesh, transport);
  const defects = cellTotals(mesh, source).map((produced, k) => produced - absorption[k] * p[k]);
  let [noise2, size2] = [0, 0];
  mesh.twins.forEach((twin, side) => {
    const k = triangleOf(side);
    const inflow = inflows.get(side);
    let gap = twin === NONE ? 0 : Math.hypot(diffused[side] + diffused[twin], carried[side] + carried[twin]);
    if (inflow) {
      const isInlet = conditionOn(mesh, conditions, side).kind === 'inflow';
      gap =
        segmentOf(mesh, side).length * inflow.coefficients[0] +
        diffused[side] +
        (isInlet ? carried[side] : 0);
    }
    defects[k] -= diffused[side] + carried[side];
    const greatest = conductivity.greatest(k);
    noise2 += (gap ** 2 + (side % 3 === 2 ? defects[k] ** 2 : 0)) / greatest;
    size2 += (diffused[side] ** 2 + carried[side] ** 2) / greatest + greatest * p[k] ** 2;
  });
  // An estimate that is itself round-off says that u_h is exact, and needs no warning.
  return Math.sqrt(noise2) > 0.01 * estimate && Math.max(noise2, estimate ** 2) > 1e-20 * size2
    ? ['The fluxes miss the balance of the triangles by more than is small beside the estimate.']
    : [];
}
