// Where a formula is rough, a triangle or a side is split into cells on which a Gauss rule can follow it.
import { CUT, POLE } from '../formula/enclosure';
import type { Formula } from '../formula/formula';

/** x, y, ξ, η. Both pairs are kept: neither can be had from the other to full precision near a pole. */
export type Corner = [number, number, number, number];

export interface Cell {
  /** Two for a segment, three for a triangle. */
  corners: Corner[];
  /** Its share of the whole. */
  measure: number;
  roughness: number;
  /** Whether the formula is singular at the first corner, and at no other. */
  hasPole: boolean;
}

/** A cell up to this roughness is not split. */
export const SMOOTH = 1;
const DEEPEST = 48;
/** Along a jump the cells double with every level, so few levels are afforded. */
const BROKEN_CELLS = 24;

/** The roughness over a box round the corners, shrunk a little so that a jump along a side does not count. */
export function roughnessOver(
  formula: Formula,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  x2 = x1,
  y2 = y1,
): number {
  const xMin = Math.min(x0, x1, x2);
  const xMax = Math.max(x0, x1, x2);
  const yMin = Math.min(y0, y1, y2);
  const yMax = Math.max(y0, y1, y2);
  const dx = margin(xMin, xMax);
  const dy = margin(yMin, yMax);
  return formula.enclosure.roughness(xMin + dx, xMax - dx, yMin + dy, yMax - dy);
}

const margin = (low: number, high: number): number =>
  Math.min((high - low) / 4, 1e-12 * (high - low) + 2 * Number.EPSILON * Math.abs(low));

/** The least fraction of the way from a corner to another point that round-off tells from the corner itself. */
export function resolution([x, y]: number[], [otherX, otherY]: number[]): number {
  return (8 * Number.EPSILON * Math.hypot(x, y)) / Math.hypot(otherX - x, otherY - y);
}

/** The Gauss points per direction that a formula needs, beyond those that its polynomial factor needs. */
export function extraOrder(formula: Formula, roughness: number): number {
  const forDegree = Math.ceil(Math.min(formula.degree, 24) / 2);
  if (roughness === 0) return forDegree;
  return Math.max(forDegree, roughness < 0.02 ? 1 : roughness < 0.15 ? 2 : roughness < 0.5 ? 3 : 4);
}

/**
 * Splits level by level, so that a peak or a pole is followed to any depth, and a jump or a ripple until
 * `budget` cells of one level are rough. `onUnresolved` hears of each cell that stays rough for that reason,
 * while the formula's enclosure is still over it.
 */
export function splitIntoCells(
  formula: Formula,
  corners: Corner[],
  budget: number,
  onUnresolved: (cell: Cell) => void,
): Cell[] {
  const measureRoughness = ([a, b, c = b]: Corner[]): number =>
    roughnessOver(formula, a[0], a[1], b[0], b[1], c[0], c[1]);
  const isPole = ([x, y]: Corner): boolean => formula.enclosure.roughness(x, x, y, y) === POLE;
  const cells: Cell[] = [];
  let level = [corners];
  for (let depth = 0, measure = 1; level.length > 0; depth++, measure /= corners.length === 3 ? 4 : 2) {
    const rough: Cell[] = [];
    for (const piece of level) {
      const cell = { corners: piece, measure, roughness: measureRoughness(piece), hasPole: false };
      const poles = cell.roughness > SMOOTH && depth > 0 ? piece.filter(isPole) : [];
      if (poles.length === 1) {
        cell.corners = [poles[0], ...piece.filter((corner) => corner !== poles[0])];
        cell.hasPole = true;
      }
      const isFinal =
        cell.roughness <= SMOOTH ||
        cell.hasPole ||
        depth === DEEPEST ||
        resolution(piece[0], piece[1]) > 0.01;
      (isFinal ? cells : rough).push(cell);
    }
    if (rough.length > budget || rough.filter(({ roughness }) => roughness >= CUT).length > BROKEN_CELLS) {
      for (const cell of rough) {
        measureRoughness(cell.corners);
        onUnresolved(cell);
      }
      return cells.concat(rough);
    }
    level = rough.flatMap((cell) => halves(cell.corners));
  }
  return cells;
}

const between = (a: Corner, b: Corner): Corner => [
  (a[0] + b[0]) / 2,
  (a[1] + b[1]) / 2,
  (a[2] + b[2]) / 2,
  (a[3] + b[3]) / 2,
];

/** The similar cells of half the size. */
function halves([a, b, c]: Corner[]): Corner[][] {
  const ab = between(a, b);
  if (!c)
    return [
      [a, ab],
      [ab, b],
    ];
  const [bc, ca] = [between(b, c), between(c, a)];
  return [
    [a, ab, ca],
    [ab, b, bc],
    [ca, bc, c],
    [bc, ca, ab],
  ];
}
