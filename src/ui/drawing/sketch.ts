import { boxOf, distance, rectangle } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import { decadeOf, roundTo } from '../../view/numbers';
import { shifted } from './edit';
import type { Tool } from './settings';

const CIRCLE_POINTS = 48;

/** A shape in the making: the points placed so far, until it is finished. */
export type Sketch = { placed: Point[]; finished?: undefined } | { finished: Point[] };

/** A tool is a small state machine, whose state is the points placed. */
export interface SketchTool {
  /** Points closer than `reach` count as the same. */
  place(placed: Point[], point: Point, reach: number): Sketch;
  /** What would be drawn with the next point at the cursor. */
  preview(placed: Point[], cursor: Point): Point[];
  hint(placed: Point[]): string;
  /** Whether one drag may place the first two points. */
  draggable: boolean;
}

const polygon: SketchTool = {
  place(placed, point, reach) {
    const repeats =
      placed.length > 0 &&
      [placed[0], placed[placed.length - 1]].some((end) => distance(end, point) <= reach);
    if (!repeats) return { placed: [...placed, point] };
    return placed.length >= 3 ? { finished: placed } : { placed };
  },
  preview: (placed, cursor) => [...placed, cursor],
  hint: ({ length }) =>
    length < 3 ? 'Place the corners.' : 'To finish, place the first or last corner again.',
  draggable: false,
};

/** A tool for a shape that two points determine, if they are far enough apart. */
function twoPointTool(
  hints: string[],
  shape: (a: Point, b: Point) => Point[],
  size: (a: Point, b: Point) => number,
): SketchTool {
  return {
    place([first], point, reach) {
      if (!first) return { placed: [point] };
      return size(first, point) > reach ? { finished: shape(first, point) } : { placed: [first] };
    },
    preview: ([first], cursor) =>
      first && size(first, cursor) > 0 ? shape(first, cursor) : [first ?? cursor, cursor],
    hint: ({ length }) => hints[length],
    draggable: true,
  };
}

const spanned = (a: Point, b: Point): Point[] => rectangle(...boxOf([a, b]));

/** A regular polygon, to six digits of its radius. */
function circle(centre: Point, rim: Point): Point[] {
  const radius = distance(centre, rim);
  const step = 1e-5 * decadeOf(radius);
  return Array.from({ length: CIRCLE_POINTS }, (_, i) => {
    const angle = (2 * Math.PI * i) / CIRCLE_POINTS;
    return shifted(centre, [
      roundTo(radius * Math.cos(angle), step),
      roundTo(radius * Math.sin(angle), step),
    ]);
  });
}

export const sketchTools: Record<Exclude<Tool, 'select'>, SketchTool> = {
  polygon,
  rectangle: twoPointTool(['Drag, or place one corner.', 'Place the opposite corner.'], spanned, (a, b) =>
    Math.min(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])),
  ),
  circle: twoPointTool(['Drag from the centre, or place it.', 'Place a point of the rim.'], circle, distance),
};
