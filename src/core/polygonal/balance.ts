import { conditionOn } from '../data/boundary';
import { patternOf, zeroMatrix } from '../fem/assemble';
import { segmentOf } from '../mesh/affine-map';
import { NONE, triangleOf } from '../mesh/mesh';
import { noUniqueSolution } from '../models/convection/galerkin';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { OptionValue } from '../scenario';
import { evaluateRows, RowWriter, type AffineRows } from '../schemes/diamond/affine-rows';
import { cellBeyond, isFace, type Cells } from '../schemes/diamond/cells';
import { diamondOutflows, halfDiamond } from '../schemes/diamond/flux';
import { solveGeneral } from '../schemes/solve';
import { convectiveLaw } from '../schemes/upwinding';
import { forEachFan } from './tiling';

/** The coefficients of the balances: ∫w·n for each side; ∫r and ∫f for each triangle. */
export type Budget = Record<'flows' | 'absorption' | 'production', Float64Array>;

/** A value for each cell, and the diffusive and the convective flux out of each side. Both are zero on the seams. */
export type Balanced = Record<'values' | 'diffused' | 'carried', Float64Array>;

/** Solves Σ (F + W) + u_T ∫r = ∫f on each cell, with the diamond flux F. */
export function balanceCells(
  data: DiscreteData,
  cells: Cells,
  { flows, absorption, production }: Budget,
  convection: OptionValue,
): Balanced {
  const { mesh, conditions } = data;
  const diffusive = diamondOutflows(data, flows, cells);
  const convective = convectiveRows(data, cells, flows, convection);
  // There the diffusive row holds F + W.
  const isInlet = (side: number): boolean =>
    mesh.twins[side] === NONE && conditionOn(mesh, conditions, side).kind === 'inflow';
  const balances = new RowWriter();
  forEachFan(cells, (first, end, cell) => {
    for (let triangle = first; triangle < end; triangle++) {
      balances.add(cell, absorption[triangle]);
      balances.addConstant(-production[triangle]);
    }
    for (let side = 3 * first; side < 3 * end; side++) {
      balances.addRow(diffusive, side, 1);
      if (!isInlet(side)) balances.addRow(convective, side, 1);
    }
    balances.endRow();
  });
  const values = rootOf(balances.finish(), cells);
  const carried = evaluateRows(convective, values);
  const diffused = evaluateRows(diffusive, values).map(
    (flux, side) => flux - (isInlet(side) ? carried[side] : 0),
  );
  return { values, diffused, carried };
}

function convectiveRows(
  data: DiscreteData,
  cells: Cells,
  flows: Float64Array,
  convection: OptionValue,
): AffineRows {
  const { mesh } = data;
  const resistances = flows.map((_, side) => {
    const segment = segmentOf(mesh, side);
    return halfDiamond(data, cells, side, segment)[0] / segment.length;
  });
  const centres = { resistances, shares: flows.map(() => 1 / 2) };
  const { own, beyond, given } = convectiveLaw(data, flows, centres, convection);
  const row = new RowWriter();
  mesh.twins.forEach((twin, side) => {
    if (isFace(mesh, cells, side)) {
      row.add(cells.of[triangleOf(side)], own[side]);
      if (twin !== NONE) row.add(cellBeyond(mesh, cells, side), beyond[side]);
      row.addConstant(given[side]);
    }
    row.endRow();
  });
  return row.finish();
}

/** The cell values at which all rows vanish. */
function rootOf(
  { rowStarts, columns, weights, constants }: AffineRows,
  { count, centres }: Cells,
): Float64Array {
  const pairs = new Int32Array(2 * columns.length);
  for (let row = 0, k = 0; row < count; row++) {
    for (; k < rowStarts[row + 1]; k++) {
      pairs[2 * k] = row;
      pairs[2 * k + 1] = columns[k];
    }
  }
  const matrix = zeroMatrix(patternOf(count, pairs, 2));
  weights.forEach((weight, k) => {
    matrix.values[matrix.columns.indexOf(columns[k], matrix.rowStarts[pairs[2 * k]])] = weight;
  });
  return solveGeneral(
    matrix,
    constants.map((constant) => -constant),
    centres,
    noUniqueSolution,
  );
}
