import type { RowWriter } from './affine-rows';
import { NONE } from '../../mesh/mesh';

const WIDTH = 6;
/** Normal equations whose determinant is below this share of its greatest possible value determine no plane. */
const FLAT = 1e-10;

/** Weighted least squares for a value v and a slope g, from conditions a v + b·g = u_T, or = a number. */
export class PlaneFit {
  /** For each condition: its weight, a, the two entries of b, its cell or NONE, and its number. */
  private readonly conditions: number[] = [];

  clear(): void {
    this.conditions.length = 0;
  }

  require(weight: number, a: number, bx: number, by: number, cell: number, value = 0): void {
    this.conditions.push(weight, a, bx, by, cell, value);
  }

  /** Writes v. False, with nothing written, if the conditions do not determine it. */
  writeValue(row: RowWriter): boolean {
    const c = this.conditions;
    let [aa, ax, ay, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
    for (let k = 0; k < c.length; k += WIDTH) {
      aa += c[k] * c[k + 1] * c[k + 1];
      ax += c[k] * c[k + 1] * c[k + 2];
      ay += c[k] * c[k + 1] * c[k + 3];
      xx += c[k] * c[k + 2] * c[k + 2];
      xy += c[k] * c[k + 2] * c[k + 3];
      yy += c[k] * c[k + 3] * c[k + 3];
    }
    // The first row of the inverse, by cofactors.
    const ofA = xx * yy - xy * xy;
    const ofX = xy * ay - ax * yy;
    const ofY = ax * xy - xx * ay;
    const determinant = aa * ofA + ax * ofX + ay * ofY;
    if (!(determinant > (FLAT * aa * (xx + yy) ** 2) / 4)) return false;
    for (let k = 0; k < c.length; k += WIDTH) {
      const share = (c[k] * (ofA * c[k + 1] + ofX * c[k + 2] + ofY * c[k + 3])) / determinant;
      if (c[k + 4] === NONE) row.addConstant(share * c[k + 5]);
      else row.add(c[k + 4], share);
    }
    return true;
  }

  /** Writes the weighted mean of the cell values. */
  writeMean(row: RowWriter): void {
    const c = this.conditions;
    let total = 0;
    for (let k = 0; k < c.length; k += WIDTH) if (c[k + 4] !== NONE) total += c[k];
    for (let k = 0; k < c.length; k += WIDTH) if (c[k + 4] !== NONE) row.add(c[k + 4], c[k] / total);
  }
}
