import { addConstant, areaOf } from '../fem/calculus';
import { dimension } from '../fem/dubiner';
import { InputError } from '../input-error';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import type { CutData } from './cut-data';

/** Of the turnover: what counts as balanced, and what is put down to the quadrature of rough data. */
const [BALANCED, ROUGH] = [1e-6, 1e-2];
/** Of what is produced in cut triangles and on chords: how much the chords may misplace. */
const MISPLACED = 0.5;

/**
 * With Neumann conditions all round, ∫f + ∫_Γ g + ∫K∇u·n = 0. What the chords leave of that sum is taken from the
 * source. More is refused, unless an exact solution shows that the data balance. Returns the caveats.
 */
export function balance({ cut, pieces, source, inflows, fluxJumps }: CutData, isSolvable: boolean): string[] {
  const { mesh, cells } = pieces;
  let [excess, turnover, nearCurve] = [0, 0, 0];
  const add = (measure: number, mean: number, isNearCurve: boolean): void => {
    excess += measure * mean;
    turnover += measure * Math.abs(mean);
    if (isNearCurve) nearCurve += measure * Math.abs(mean);
  };
  const map = new AffineMap(mesh);
  const n = dimension(source.degree);
  cells.forEach((cell, k) => add(map.moveTo(k).det / 2, source.coefficients[n * k], cut.isCut(cell >> 1)));
  inflows.forEach(({ coefficients }, side) => add(segmentOf(mesh, side).length, coefficients[0], false));
  fluxJumps.forEach(({ coefficients }, k) => add(cut.chords[k].length, coefficients[0], true));

  if (!isSolvable && Math.abs(excess) > ROUGH * turnover + MISPLACED * nearCurve) {
    throw new InputError(
      'model.boundary',
      `with Neumann conditions all round, source, flux jump and inflow must balance, but they add up to ${Number(excess.toPrecision(4))}; change one, or fix the value on an edge`,
    );
  }
  addConstant(source, -excess / areaOf(mesh));
  return Math.abs(excess) > BALANCED * turnover
    ? [
        `On this mesh source, flux jump and inflow add up to ${Number(excess.toPrecision(2))}, not 0; that much was taken from the source.`,
      ]
    : [];
}
