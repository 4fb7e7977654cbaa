// Dense kernels on *strips*: four rows stored column by column, so that entry (i, j) is at 4j + i.
// A strip is cut into 4 × 4 *tiles*. Rows that only pad a strip hold zeros.

import { Reals } from './memory';

export function stripsFor(rows: i32): i32 {
  return (rows + 3) >> 2;
}

/**
 * C −= A Bᵀ for two strips with `depth` columns and a tile whose columns are `stride` entries apart.
 * Nearly all the arithmetic of a factorization happens here, with the sums in eight registers.
 * top12 holds entries (0, 1) and (1, 2) of the product, and so on: overlapping pairs of B take fewer
 * instructions than broadcasts do. Unrolling makes V8 spill registers.
 */
export function subtractProduct(a: Reals, b: Reals, depth: i32, c: Reals, stride: i32): void {
  let top01 = f64x2.splat(0);
  let top12 = f64x2.splat(0);
  let top23 = f64x2.splat(0);
  let top30 = f64x2.splat(0);
  let bottom01 = f64x2.splat(0);
  let bottom12 = f64x2.splat(0);
  let bottom23 = f64x2.splat(0);
  let bottom30 = f64x2.splat(0);
  for (let p = a.address(), q = b.address(), end = a.address(4 * depth); p < end; p += 32, q += 32) {
    const top = v128.load(p);
    const bottom = v128.load(p, 16);
    const b01 = v128.load(q);
    const b12 = v128.load(q, 8);
    const b23 = v128.load(q, 16);
    const b30 = v128.shuffle<f64>(b23, b01, 1, 2);
    top01 = f64x2.add(top01, f64x2.mul(top, b01));
    bottom01 = f64x2.add(bottom01, f64x2.mul(bottom, b01));
    top12 = f64x2.add(top12, f64x2.mul(top, b12));
    bottom12 = f64x2.add(bottom12, f64x2.mul(bottom, b12));
    top23 = f64x2.add(top23, f64x2.mul(top, b23));
    bottom23 = f64x2.add(bottom23, f64x2.mul(bottom, b23));
    top30 = f64x2.add(top30, f64x2.mul(top, b30));
    bottom30 = f64x2.add(bottom30, f64x2.mul(bottom, b30));
  }
  inline.always(subtractColumn(c, top01, top30, bottom01, bottom30));
  inline.always(subtractColumn(c.from(stride), top12, top01, bottom12, bottom01));
  inline.always(subtractColumn(c.from(2 * stride), top23, top12, bottom23, bottom12));
  inline.always(subtractColumn(c.from(3 * stride), top30, top23, bottom30, bottom23));
}

/** Row i of the column is in lane i mod 2 of argument i. */
function subtractColumn(column: Reals, row0: v128, row1: v128, row2: v128, row3: v128): void {
  const at = column.address();
  v128.store(at, f64x2.sub(v128.load(at), v128.shuffle<f64>(row0, row1, 0, 3)));
  v128.store(at, f64x2.sub(v128.load(at, 16), v128.shuffle<f64>(row2, row3, 0, 3)), 16);
}

/** y = (y − Σⱼ weights[j · stride] · column j of the strip) · scale, for four entries y. */
export function subtractColumns(
  strip: Reals,
  count: i32,
  weights: Reals,
  stride: i32,
  y: Reals,
  scale: f64,
): void {
  let top = v128.load(y.address());
  let bottom = v128.load(y.address(), 16);
  for (let j = 0; j < count; j++) {
    const weight = v128.load64_splat(weights.address(j * stride));
    top = f64x2.sub(top, f64x2.mul(v128.load(strip.address(4 * j)), weight));
    bottom = f64x2.sub(bottom, f64x2.mul(v128.load(strip.address(4 * j), 16), weight));
  }
  v128.store(y.address(), f64x2.mul(top, f64x2.splat(scale)));
  v128.store(y.address(), f64x2.mul(bottom, f64x2.splat(scale)), 16);
}

/** y −= Sᵀ x for the first `count` columns of a strip S and four entries x. */
export function subtractTransposed(strip: Reals, count: i32, x: Reals, y: Reals): void {
  const top = v128.load(x.address());
  const bottom = v128.load(x.address(), 16);
  for (let j = 0; j < count; j++) {
    const column = strip.address(4 * j);
    const sums = f64x2.add(f64x2.mul(v128.load(column), top), f64x2.mul(v128.load(column, 16), bottom));
    y[j] -= f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  }
}

/** y −= factor · x for plain vectors. */
export function subtractMultiple(x: Reals, factor: f64, y: Reals, count: i32): void {
  const factors = f64x2.splat(factor);
  let i = 0;
  for (; i + 1 < count; i += 2)
    v128.store(y.address(i), f64x2.sub(v128.load(y.address(i)), f64x2.mul(v128.load(x.address(i)), factors)));
  if (i < count) y[i] -= factor * x[i];
}
