import { formatPoint, InputError } from '../../../input-error';
import { limits } from '../../../limits';
import type { Point } from '../../../scenario';
import { EdgeIndex, type Edge } from '../edge-index';
import { boxOf, crossing, distance, distanceToEdge, fractionAlong } from '../plane';

/** An edge that the mesh must follow. */
export interface Line extends Edge {
  /** The tag for the sides on it, where they are on the boundary. */
  part: number;
}

/** A line between two numbered corners. */
export interface Segment extends Line {
  from: number;
  to: number;
}

/** Segments that meet only at their ends. */
export interface Arrangement {
  points: Point[];
  segments: Segment[];
}

/** Cutting bends a segment by round-off, which now and then makes new contacts, but not for long. */
const MOST_ROUNDS = 24;

/** Cuts lines wherever they meet, or miss each other by no more than the resolution. */
export function arrange(lines: Line[], resolution: number): Arrangement {
  const corners = new Corners(resolution);
  const { points } = corners;
  const join = (from: number, to: number, part: number): Segment => ({
    a: points[from],
    b: points[to],
    from,
    to,
    part,
  });
  let segments = lines.map(({ a, b, part }) => join(corners.add(a), corners.add(b), part));
  for (let round = 0; ; round++) {
    const index = new EdgeIndex(distinct(segments));
    let cuts = cornersOnSegments(index, points, resolution);
    if (cuts.size === 0) cuts = crossings(index, corners);
    if (cuts.size === 0) return { points, segments: index.edges };
    if (round === MOST_ROUNDS) {
      const point = points[[...[...cuts.values()][0]][0]];
      const reason = `several borders almost meet at ${formatPoint(...point)}: join them or move them apart`;
      throw new InputError('domain.regions', reason, { point });
    }
    segments = index.edges.flatMap((segment) => {
      const along = (corner: number): number => fractionAlong(segment.a, segment.b, points[corner]);
      const inner = [...(cuts.get(segment) ?? [])].sort((i, j) => along(i) - along(j));
      return [...inner, segment.to].map((to, i) => join(inner[i - 1] ?? segment.from, to, segment.part));
    });
  }
}

/** Numbers points. One within the resolution of an earlier one gets that one's number. */
class Corners {
  readonly points: Point[] = [];
  private readonly cells = new Map<string, number[]>();
  private readonly resolution: number;

  constructor(resolution: number) {
    this.resolution = resolution;
  }

  add(point: Point): number {
    const cell = (x: number, y: number): string =>
      `${Math.floor(x / (1000 * this.resolution))} ${Math.floor(y / (1000 * this.resolution))}`;
    const near = this.cells
      .get(cell(...point))
      ?.find((i) => distance(this.points[i], point) <= this.resolution);
    if (near !== undefined) return near;
    const [left, bottom, right, top] = boxOf([point], this.resolution);
    for (const key of new Set([cell(left, bottom), cell(right, bottom), cell(left, top), cell(right, top)])) {
      this.cells.set(key, [...(this.cells.get(key) ?? []), this.points.length]);
    }
    return this.points.push(point) - 1;
  }
}

/** Of segments with the same ends the first stays. */
function distinct(segments: Segment[]): Segment[] {
  const seen = new Set<string>();
  return segments.filter(({ from, to }) => {
    const key = from < to ? `${from} ${to}` : `${to} ${from}`;
    return from !== to && !seen.has(key) && seen.add(key);
  });
}

type Cuts = Map<Segment, Set<number>>;

function addCut(cuts: Cuts, segment: Segment, corner: number): void {
  if (corner === segment.from || corner === segment.to) return;
  cuts.set(segment, (cuts.get(segment) ?? new Set<number>()).add(corner));
}

function cornersOnSegments(index: EdgeIndex<Segment>, points: Point[], resolution: number): Cuts {
  const cuts: Cuts = new Map();
  points.forEach((point, corner) => {
    for (const segment of index.within(boxOf([point], resolution))) {
      if (distanceToEdge(segment.a, segment.b, point) <= resolution) addCut(cuts, segment, corner);
    }
  });
  return cuts;
}

function crossings(index: EdgeIndex<Segment>, corners: Corners): Cuts {
  const cuts: Cuts = new Map();
  for (const segment of index.edges) {
    for (const other of index.within(boxOf([segment.a, segment.b]))) {
      if (other === segment) break;
      const point = crossing(other.a, other.b, segment.a, segment.b);
      if (!point) continue;
      const corner = corners.add(point);
      addCut(cuts, segment, corner);
      addCut(cuts, other, corner);
    }
    if (corners.points.length > 5 * limits.points) {
      throw new InputError('domain.regions', 'the borders of the regions cross each other too often');
    }
  }
  return cuts;
}
