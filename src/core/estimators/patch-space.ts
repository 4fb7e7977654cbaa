// Continuous P_d on the triangles round a vertex, zero on the sides opposite it.
import { dimension } from '../fem/dubiner';
import { bubbleFunction, hierarchicalBasis, sideFunction } from '../fem/hierarchical-basis';
import { LocalBasis } from '../fem/local-basis';
import { range } from '../fem/table';
import { once } from '../memo';
import type { Fan } from '../mesh/fan';
import { NONE } from '../mesh/mesh';

/**
 * The shape functions of one triangle of a patch, in the order: the side it is entered by, its bubbles, the side
 * it is left by, the hat. Both sides are directed away from the vertex, so neighbours agree without signs.
 */
export interface CornerBasis {
  basis: LocalBasis;
  /** Which hierarchical function each one is, and with what sign. */
  functions: Int32Array;
  signs: Int8Array;
}

export const cornerBasis = once((degree: number, corner: number): CornerBasis => {
  const degrees = range(degree - 1).map((k) => k + 2);
  const entries = [
    ...degrees.map((k) => [sideFunction(k, (corner + 2) % 3), 1]),
    ...degrees.flatMap((k) => range(k - 2).map((bubble) => [bubbleFunction(k, bubble), 1])),
    ...degrees.map((k) => [sideFunction(k, (corner + 1) % 3), (-1) ** k]),
    [corner, 1],
  ];
  const all = hierarchicalBasis(degree).functions;
  return {
    basis: new LocalBasis(
      degree,
      entries.map(([index, sign]) => all[index].map((c) => sign * c)),
    ),
    functions: Int32Array.from(entries, ([index]) => index),
    signs: Int8Array.from(entries, ([, sign]) => sign),
  };
});

/** The unknowns of a patch and the shape of its matrix. They depend on its kind, not on its geometry. */
export interface PatchLayout {
  size: number;
  /** For each shape function of each triangle: its unknown, or NONE if it is held at zero. */
  unknowns: Int32Array;
  /** The skyline, as `factorSkyline` takes it. */
  firsts: Int32Array;
  offsets: Int32Array;
  nEntries: number;
  /** For each triangle and each pair j ≤ i of its shape functions: the entry it adds to, or a spare one at the end. */
  entries: Int32Array;
}

/** How a fan ends: `CLOSED`, or the sum of the flags for boundary sides on which the functions are zero. */
export const [ZERO_AT_FIRST, ZERO_AT_LAST, CLOSED] = [1, 2, 4];

export function endsOf(fan: Fan, isZeroOn: (side: number) => boolean): number {
  return fan.isClosed
    ? CLOSED
    : (isZeroOn(fan.firstSide) ? ZERO_AT_FIRST : 0) + (isZeroOn(fan.lastSide) ? ZERO_AT_LAST : 0);
}

/** Unknowns follow the walk round the vertex, so that all rows are short but those of the last side and the hat. */
export const patchLayout = once((nTriangles: number, degree: number, ends: number): PatchLayout => {
  let size = 0;
  const take = (count: number, isFree = true): number[] => range(count).map(() => (isFree ? size++ : NONE));
  const sides = [take(degree - 1, ends !== CLOSED && !(ends & ZERO_AT_FIRST))];
  const bubbles = range(nTriangles).map((i) => {
    const own = take(dimension(degree - 3));
    sides.push(take(degree - 1, i < nTriangles - 1 || !(ends & ZERO_AT_LAST)));
    return own;
  });
  if (ends === CLOSED) sides[0] = sides[nTriangles];
  const hat = take(1, ends === CLOSED || ends === 0);
  const local = bubbles.map((own, i) => [...sides[i], ...own, ...sides[i + 1], ...hat]);

  const firsts = Int32Array.from(range(size));
  for (const unknowns of local) {
    const free = unknowns.filter((unknown) => unknown !== NONE);
    for (const unknown of free) firsts[unknown] = Math.min(firsts[unknown], ...free);
  }
  let nEntries = 0;
  const offsets = firsts.map((first, row) => (nEntries += row - first + 1) - row - 1);
  const entry = (a: number, b: number): number =>
    a === NONE || b === NONE ? nEntries : offsets[Math.max(a, b)] + Math.min(a, b);
  const entries = local.flatMap((unknowns) =>
    unknowns.flatMap((a, i) => unknowns.slice(0, i + 1).map((b) => entry(a, b))),
  );
  return {
    size,
    unknowns: Int32Array.from(local.flat()),
    firsts,
    offsets,
    nEntries,
    entries: Int32Array.from(entries),
  };
});
