// The places along a segment where a formula may jump, and its values on both sides of them.
import { CUT } from '../formula/enclosure';
import type { Formula } from '../formula/formula';
import { resolution } from './cells';

export interface Path {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

/** Measured from the nearer end, so that points very near either end are told from it. */
export function pointAlong({ x0, y0, x1, y1 }: Path, s: number): [number, number] {
  return s <= 0.5
    ? [x0 + s * (x1 - x0), y0 + s * (y1 - y0)]
    : [x1 + (1 - s) * (x0 - x1), y1 + (1 - s) * (y0 - y1)];
}

/** The least step along the path that is worth taking. */
export const leastStep = ({ x0, y0, x1, y1 }: Path): number =>
  Math.max(2 ** -44, 4 * resolution([x0, y0], [x1, y1]));

export function mayBreak(formula: Formula, path: Path, from = 0, to = 1): boolean {
  const [x0, y0] = pointAlong(path, from);
  const [x1, y1] = pointAlong(path, to);
  return (
    formula.enclosure.roughness(Math.min(x0, x1), Math.max(x0, x1), Math.min(y0, y1), Math.max(y0, y1)) >= CUT
  );
}

/** Each to within `leastStep`. None if the path runs along a break, and at most a hundred. */
export function breaksAlong(formula: Formula, path: Path): number[] {
  let starts = mayBreak(formula, path) ? [0] : [];
  let width = 1;
  while (width > leastStep(path) && starts.length > 0) {
    width /= 2;
    const isBroken = (s: number): boolean => mayBreak(formula, path, s, s + width);
    starts = starts
      .flatMap((s) => [s, s + width])
      .filter(isBroken)
      .slice(0, 100);
  }
  return starts.map((s) => s + width / 2);
}

/**
 * Whether a function jumps, given its increment across a gap: the increment of a continuous function shrinks
 * with the gap, even if only as r^0.1 does.
 */
export function isJump(increment: (gap: number) => number, gap: number, tolerance: number): boolean {
  const near = Math.abs(increment(gap));
  return near > tolerance && near > 0.9 * Math.abs(increment(1024 * gap));
}
