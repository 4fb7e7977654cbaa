// A symmetric front, in strips (see dense.ts). The first two parts become its columns of the factor.
//
//   triangle  | \        |   strip s has 4(s + 1) columns; the diagonal is stored inverted
//   rectangle | ▭   \    |   each strip has one column per pivot
//                 update     stored like the triangle, on a stack until the parent takes it

import { stripsFor, subtractColumns, subtractProduct } from './dense';
import { Reals } from './memory';

/** Strips are taken in groups of about this many entries, which stay in the second-level cache. */
const CACHED_ENTRIES = 24000;

/** Where a strip of a triangle starts. */
export function stripStart(strip: i32): i32 {
  return 8 * strip * (strip + 1);
}

export function triangleSize(rows: i32): i32 {
  return stripStart(stripsFor(rows));
}

export function panelSize(pivots: i32, rows: i32): i32 {
  return triangleSize(pivots) + 4 * stripsFor(rows) * pivots;
}

/** X ← X L⁻ᵀ for the first `width` columns of a tile X and a factored diagonal tile L. */
function divideTile(x: Reals, diagonal: Reals, width: i32): void {
  inline.always(subtractColumns(x, 0, diagonal, 4, x, diagonal[0]));
  if (width > 1) inline.always(subtractColumns(x, 1, diagonal.from(1), 4, x.from(4), diagonal[5]));
  if (width > 2) inline.always(subtractColumns(x, 2, diagonal.from(2), 4, x.from(8), diagonal[10]));
  if (width > 3) inline.always(subtractColumns(x, 3, diagonal.from(3), 4, x.from(12), diagonal[15]));
}

/**
 * Turns the tiles of a strip from `first` up to `end` into those of the factor. A narrow last tile
 * overhangs the strip, where it subtracts products with the triangle's padding: zeros.
 */
function eliminateTiles(strip: Reals, triangle: Reals, first: i32, end: i32, pivots: i32): void {
  for (let tile = first; tile < end; tile++) {
    const pivotStrip = triangle.from(stripStart(tile));
    if (tile > 0) subtractProduct(strip, pivotStrip, 4 * tile, strip.from(16 * tile), 4);
    divideTile(strip.from(16 * tile), pivotStrip.from(16 * tile), pivots - 4 * tile);
  }
}

function factorTile(tile: Reals, width: i32): bool {
  for (let j = 0; j < width; j++) {
    let pivot = tile[5 * j];
    for (let k = 0; k < j; k++) pivot -= tile[4 * k + j] * tile[4 * k + j];
    if (!(pivot > 0 && pivot < Infinity)) return false;
    const inverse = 1 / sqrt(pivot);
    for (let i = j + 1; i < width; i++) {
      let entry = tile[4 * j + i];
      for (let k = 0; k < j; k++) entry -= tile[4 * k + i] * tile[4 * k + j];
      tile[4 * j + i] = entry * inverse;
    }
    tile[5 * j] = inverse;
  }
  return true;
}

/** Tells whether every pivot was positive. */
export function factorFront(triangle: Reals, pivots: i32, rows: i32, update: Reals): bool {
  const pivotStrips = stripsFor(pivots);
  const rowStrips = stripsFor(rows);
  const rectangle = triangle.from(triangleSize(pivots));
  const group = CACHED_ENTRIES / (4 * pivots) + 1;

  for (let first = 0; first < pivotStrips; first += group) {
    const end = min(first + group, pivotStrips);
    for (let s = first; s < pivotStrips; s++) {
      const strip = triangle.from(stripStart(s));
      eliminateTiles(strip, triangle, first, min(s, end), pivots);
      if (s >= end) continue;
      subtractProduct(strip, strip, 4 * s, strip.from(16 * s), 4);
      if (!factorTile(strip.from(16 * s), min(4, pivots - 4 * s))) return false;
    }
    for (let s = 0; s < rowStrips; s++)
      eliminateTiles(rectangle.from(4 * pivots * s), triangle, first, end, pivots);
  }

  for (let first = 0; first < rowStrips; first += group) {
    for (let s = first; s < rowStrips; s++) {
      const strip = rectangle.from(4 * pivots * s);
      const target = update.from(stripStart(s));
      for (let tile = first, end = min(first + group, s + 1); tile < end; tile++)
        subtractProduct(strip, rectangle.from(4 * pivots * tile), pivots, target.from(16 * tile), 4);
    }
  }
  return true;
}
