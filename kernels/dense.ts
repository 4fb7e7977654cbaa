// Dense kernels on *strips*: four rows stored column by column, so that entry (i, j) is at 4j + i.
// A strip is cut into 4 × 4 *tiles*. Rows that only pad a strip hold zeros.

import { Reals } from './memory';

export function stripsFor(rows: i32): i32 {
  return (rows + 3) >> 2;
}

/**
 * C −= A Bᵀ for two strips with `depth` columns and a tile whose columns are `stride` entries apart.
 * Nearly all the arithmetic of a factorization happens here, with the sums in eight registers.
 */
export function subtractProduct(a: Reals, b: Reals, depth: i32, c: Reals, stride: i32): void {
  const c0 = c.address();
  const c1 = c.address(stride);
  const c2 = c.address(2 * stride);
  const c3 = c.address(3 * stride);
  let top0 = f64x2.splat(0);
  let top1 = top0;
  let top2 = top0;
  let top3 = top0;
  let bottom0 = top0;
  let bottom1 = top0;
  let bottom2 = top0;
  let bottom3 = top0;
  for (let p = a.address(), q = b.address(), end = a.address(4 * depth); p < end; p += 32, q += 32) {
    const top = v128.load(p);
    const bottom = v128.load(p, 16);
    let factor = v128.load64_splat(q);
    top0 = f64x2.add(top0, f64x2.mul(top, factor));
    bottom0 = f64x2.add(bottom0, f64x2.mul(bottom, factor));
    factor = v128.load64_splat(q, 8);
    top1 = f64x2.add(top1, f64x2.mul(top, factor));
    bottom1 = f64x2.add(bottom1, f64x2.mul(bottom, factor));
    factor = v128.load64_splat(q, 16);
    top2 = f64x2.add(top2, f64x2.mul(top, factor));
    bottom2 = f64x2.add(bottom2, f64x2.mul(bottom, factor));
    factor = v128.load64_splat(q, 24);
    top3 = f64x2.add(top3, f64x2.mul(top, factor));
    bottom3 = f64x2.add(bottom3, f64x2.mul(bottom, factor));
  }
  inline.always(subtractColumn(c0, top0, bottom0));
  inline.always(subtractColumn(c1, top1, bottom1));
  inline.always(subtractColumn(c2, top2, bottom2));
  inline.always(subtractColumn(c3, top3, bottom3));
}

function subtractColumn(column: usize, top: v128, bottom: v128): void {
  v128.store(column, f64x2.sub(v128.load(column), top));
  v128.store(column, f64x2.sub(v128.load(column, 16), bottom), 16);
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
