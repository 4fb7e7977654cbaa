import { between, distance, fractionAlong } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import { decadeOf, roundTo, tidyStep } from '../../view/numbers';
import { nearest } from './hit';
import { endsOf, type Item } from './shapes';

/** In pixels: the least spacing of the grid, and how near a point or edge must be to attract. */
const GRID = 12;
const ATTRACTION = 8;

export interface Snapping {
  on: boolean;
  pixelsPerUnit: number;
}

/** The spacing of the grid. With snapping off, the decimal that a pixel resolves, which keeps links short. */
export const stepOf = ({ on, pixelsPerUnit }: Snapping): number =>
  on ? tidyStep(GRID / pixelsPerUnit) : decadeOf(1 / pixelsPerUnit);

export const toGrid = ([x, y]: Point, snapping: Snapping): Point => [
  roundTo(x, stepOf(snapping)),
  roundTo(y, stepOf(snapping)),
];

/** How far an arrow key moves things: a step of the grid or a pixel or two, and with Shift five times that. */
export function nudge([x, y]: Point, { on, pixelsPerUnit }: Snapping, shift: boolean): Point {
  const step = tidyStep((on ? GRID : 1) / pixelsPerUnit);
  return [roundTo(x * step * (shift ? 5 : 1), step), roundTo(y * step * (shift ? 5 : 1), step)];
}

/** To a point of the drawing, else to an edge, else to the grid. The point being moved attracts nothing. */
export function snap(at: Point, shapes: Point[][], snapping: Snapping, moving?: Item): Point {
  const onGrid = toGrid(at, snapping);
  if (!snapping.on) return onGrid;
  const reach = ATTRACTION / snapping.pixelsPerUnit;
  // A point on another of its own shape, or on one of its edges, would only make the shape invalid.
  const foreign = ({ shape }: Item): boolean => shape !== moving?.shape;
  const point = nearest(shapes, 'point', at, reach, foreign);
  if (point) return shapes[point.shape][point.index];
  const edge = nearest(shapes, 'edge', at, reach, foreign);
  if (!edge) return onGrid;
  const [a, b] = endsOf(shapes[edge.shape], edge.index);
  if (a[0] === b[0]) return [a[0], onGrid[1]];
  if (a[1] === b[1]) return [onGrid[0], a[1]];
  const foot = between(a, b, Math.min(1, Math.max(0, fractionAlong(a, b, onGrid))));
  return distance(foot, onGrid) < 1e-9 * reach ? onGrid : foot;
}
