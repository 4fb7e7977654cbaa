import { CholeskyFactor } from './cholesky';
import { stripStart, triangleSize } from './cholesky-front';
import { stripsFor, subtractColumns, subtractTransposed } from './dense';
import { Fronts } from './fronts';
import { mark, Reals, rewind, span } from './memory';

/** Four entries that belong to one strip. */
const quad = changetype<Reals>(memory.data(32, 16));

/** One front's share of x ← L⁻¹ x. */
function forward(fronts: Fronts, front: i32, panel: Reals, x: Reals): void {
  const pivots = fronts.pivotCount(front);
  const own = x.from(fronts.firstPivots[front]);
  for (let i = 0; i < pivots; i += 4) {
    const strip = panel.from(stripStart(i >> 2));
    const tile = strip.from(4 * i);
    for (let r = 0; r < 4; r++) quad[r] = 0;
    subtractColumns(strip, i, own, 1, quad, 1);
    for (let r = 0, width = min(4, pivots - i); r < width; r++) {
      let value = own[i + r] + quad[r];
      for (let j = 0; j < r; j++) value -= tile[4 * j + r] * own[i + j];
      own[i + r] = value * tile[5 * r];
    }
  }
  const rectangle = panel.from(triangleSize(pivots));
  const rows = fronts.rows(front);
  for (let i = 0, count = fronts.rowCount(front); i < count; i += 4) {
    v128.store(quad.address(), f64x2.splat(0));
    v128.store(quad.address(2), f64x2.splat(0));
    subtractColumns(rectangle.from(i * pivots), pivots, own, 1, quad, 1);
    for (let r = 0, width = min(4, count - i); r < width; r++) x[rows[i + r]] += quad[r];
  }
}

/** One front's share of x ← L⁻ᵀ x. */
function backward(fronts: Fronts, front: i32, panel: Reals, x: Reals, gathered: Reals): void {
  const pivots = fronts.pivotCount(front);
  const own = x.from(fronts.firstPivots[front]);
  const rectangle = panel.from(triangleSize(pivots));
  const rows = fronts.rows(front);
  const count = fronts.rowCount(front);
  for (let i = 0; i < count; i++) gathered[i] = x[rows[i]];
  for (let i = 0; i < 3; i++) gathered[count + i] = 0;
  for (let s = stripsFor(count) - 1; s >= 0; s--)
    subtractTransposed(rectangle.from(4 * s * pivots), pivots, gathered.from(4 * s), own);
  for (let i = (pivots - 1) & ~3; i >= 0; i -= 4) {
    const strip = panel.from(stripStart(i >> 2));
    const tile = strip.from(4 * i);
    const width = min(4, pivots - i);
    for (let r = width; r < 4; r++) quad[r] = 0;
    for (let r = width - 1; r >= 0; r--) {
      let value = own[i + r];
      for (let j = r + 1; j < width; j++) value -= tile[4 * r + j] * quad[j];
      quad[r] = value * tile[5 * r];
      own[i + r] = quad[r];
    }
    subtractTransposed(strip, i, quad, own);
  }
}

/** Overwrites the right-hand side with the solution. */
export function solveCholesky(factor: CholeskyFactor, vector: Reals): void {
  const fronts = factor.fronts;
  const order = fronts.order;
  const scratch = mark();
  const x = span<f64>(fronts.unknowns);
  const gathered = span<f64>(fronts.largest + 3);
  for (let i = 0; i < fronts.unknowns; i++) x[i] = vector[order[i]];
  for (let front = 0; front < fronts.count; front++) forward(fronts, front, factor.panels[front], x);
  for (let front = fronts.count - 1; front >= 0; front--)
    backward(fronts, front, factor.panels[front], x, gathered);
  for (let i = 0; i < fronts.unknowns; i++) vector[order[i]] = x[i];
  rewind(scratch);
}
