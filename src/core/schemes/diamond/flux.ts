// The diamond flux (Coudière, Vila and Villedieu 1999), as Erath and Praetorius (2007) use it.
import { conditionOn } from '../../data/boundary';
import { boundaryValue } from '../../data/dirichlet';
import { formatPoint, InputError } from '../../input-error';
import { segmentOf, type Segment } from '../../mesh/affine-map';
import { next, NONE, previous, triangleOf } from '../../mesh/mesh';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { RowWriter, type AffineRows } from './affine-rows';
import { cellsOf, isFace, type Cells } from './cells';
import { conormal, nodeValues } from './node-values';

/**
 * For each side 3t + i, the total of −K∇u·n out of its triangle, as a map of the cell values. The row is empty for a
 * side inside a cell. On a Neumann side or an inlet it is −∫g, which for an inlet includes what the flow carries.
 * `flows` has ∫w·n for each side; it is read on inlets only.
 *
 *          N            u is affine on both halves of the diamond, has the slope (u_N − u_S)/|NS| along the face,
 *       ╱  │  ╲         and one K∇u·n across it. For K = 1, with d the distance of W from E across the face and
 *     W    │    E       τ that along it, the outflow is (|NS| (u_W − u_E) + τ (u_N − u_S))/d.
 *       ╲  │  ╱         On a Dirichlet side, E is the midpoint.
 *          S
 */
export function diamondOutflows(
  data: DiscreteData,
  flows?: Float64Array,
  cells: Cells = cellsOf(data.mesh),
): AffineRows {
  const { mesh, inflows, conditions } = data;
  const nodes = nodeValues(data, cells, flows);
  const row = new RowWriter();
  mesh.twins.forEach((twin, side) => {
    const segment = segmentOf(mesh, side);
    if (inflows.has(side)) row.addConstant(-segment.length * inflows.get(side)!.coefficients[0]);
    else if (isFace(mesh, cells, side)) {
      const own = halfDiamond(data, cells, side, segment);
      const other = twin === NONE ? [0, 0] : halfDiamond(data, cells, twin, segmentOf(mesh, twin));
      const resistance = own[0] + other[0];
      if (!(resistance > 0)) throw refusal(segment);
      const [across, along] = [segment.length / resistance, (own[1] + other[1]) / resistance];
      row.add(cells.of[triangleOf(side)], across);
      if (twin !== NONE) row.add(cells.of[triangleOf(twin)], -across);
      else
        row.addConstant(-across * boundaryValue(conditionOn(mesh, conditions, side).formula, segment, 0.5));
      row.addRow(nodes, mesh.triangles[previous(side)], along);
      row.addRow(nodes, mesh.triangles[next(side)], -along);
    }
    row.endRow();
  });
  return row.finish();
}

/** ρ and τ in x_mid − x_W = ρ K n + τ t: the way from the centre to the face, along the conormal and the face. */
export function halfDiamond(
  { conductivity }: DiscreteData,
  { of, centres }: Cells,
  side: number,
  { x0, y0, x1, y1, nx, ny }: Segment,
): [number, number] {
  const triangle = triangleOf(side);
  const x = x0 - centres[2 * of[triangle]] + (x1 - x0) / 2;
  const y = y0 - centres[2 * of[triangle] + 1] + (y1 - y0) / 2;
  const [kx, ky] = conormal(conductivity, triangle, nx, ny);
  const resistance = (x * nx + y * ny) / (kx * nx + ky * ny);
  return [resistance, (y - resistance * ky) * nx - (x - resistance * kx) * ny];
}

function refusal({ x0, y0, x1, y1 }: Segment): InputError {
  const point: [number, number] = [(x0 + x1) / 2, (y0 + y1) / 2];
  return new InputError(
    'scheme.cells',
    `the centres of the cells at ${formatPoint(...point)} do not lie on either side of their face, so there is no diamond; choose triangles`,
    { point },
  );
}
