export type PlotPoint = readonly [x: number, y: number];

export interface Axis {
  label: string;
  /** `cube-root` draws the cube roots of the values; the data table has the values themselves. */
  scale: 'log' | 'linear' | 'cube-root';
  /** Values that a linear axis holds whatever the data are. */
  spans?: readonly number[];
  /** A linear axis of counts has no ticks between them. */
  isWhole?: boolean;
}

export interface Series {
  label: string;
  /** Any CSS colour. */
  colour: string;
  points: PlotPoint[];
  /** How the data table writes its values. */
  format?(value: number): string;
  dashed?: boolean;
  /** Without dots, as for a line cut. */
  plain?: boolean;
  /** The indices of the points that are not joined to the one before. */
  gaps?: number[];
  /** The index of the point to ring. */
  marked?: number;
  /** On log–log axes: the side on which a triangle shows the slope of its last points. */
  slope?: 'above' | 'below';
  /** A click on the plot or in its table picks a point of a series that has this. */
  onPick?(index: number): void;
}

/** A logarithmic axis has no place for zero. */
export const fits = (value: number, { scale }: Axis): boolean =>
  Number.isFinite(value) && (scale !== 'log' || value > 0);

/** The least and the greatest coordinate; nothing without points. */
export function extent(points: PlotPoint[], axis: number): number[] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const point of points)
    [least, greatest] = [Math.min(least, point[axis]), Math.max(greatest, point[axis])];
  return points.length > 0 ? [least, greatest] : [];
}

/** Of the points that follow each other in one unit of `columnOf`: the first, the lowest, the highest and the last. */
export function decimated(points: PlotPoint[], columnOf: (x: number) => number): PlotPoint[] {
  const columns = points.map(([x]) => Math.floor(columnOf(x)));
  const kept: PlotPoint[] = [];
  for (let first = 0, end = 0; first < points.length; first = end) {
    let [low, high] = [first, first];
    for (end = first + 1; columns[end] === columns[first]; end++) {
      if (points[end][1] < points[low][1]) low = end;
      if (points[end][1] > points[high][1]) high = end;
    }
    for (const i of new Set([first, Math.min(low, high), Math.max(low, high), end - 1])) kept.push(points[i]);
  }
  return kept;
}

/** The least-squares power law y = c·x^slope through the last decade of x, or the last two points. */
export function fitTail(points: PlotPoint[]): { slope: number; at(x: number): number } | null {
  if (points.length < 2) return null;
  const end = points.at(-1)![0];
  const logs = points
    .filter(([x], i) => x >= end / 10 || i >= points.length - 2)
    .map((point) => point.map(Math.log));
  const [meanX, meanY] = [0, 1].map(
    (axis) => logs.reduce((sum, point) => sum + point[axis], 0) / logs.length,
  );
  const moment = (axis: number, mean: number): number =>
    logs.reduce((sum, point) => sum + (point[0] - meanX) * (point[axis] - mean), 0);
  const slope = moment(1, meanY) / moment(0, meanX);
  return Number.isFinite(slope)
    ? { slope, at: (x) => Math.exp(meanY + slope * (Math.log(x) - meanX)) }
    : null;
}
