import Flatbush from 'flatbush';
import type { Point } from '../../scenario';
import { boxOf, distanceToEdge, turn, type Box } from './plane';

export interface Edge {
  a: Point;
  b: Point;
}

/** Edge `index` of polygon `ring`. */
export interface RingEdge extends Edge {
  ring: number;
  index: number;
}

export const edgesOf = (rings: Point[][]): RingEdge[] =>
  rings.flatMap((points, ring) =>
    points.map((a, index) => ({ a, b: points[(index + 1) % points.length], ring, index })),
  );

/** Finds edges by position. Answers come in the order of `edges`. */
export class EdgeIndex<E extends Edge> {
  readonly edges: E[];
  private readonly tree: Flatbush | null = null;

  constructor(edges: E[]) {
    this.edges = edges;
    if (edges.length === 0) return;
    this.tree = new Flatbush(edges.length);
    for (const { a, b } of edges) this.tree.add(...boxOf([a, b]));
    this.tree.finish();
  }

  /** The edges whose bounding boxes meet the box. */
  within([left, bottom, right, top]: Box): E[] {
    const found = this.tree?.search(left, bottom, right, top) ?? [];
    return found.sort((i, j) => i - j).map((i) => this.edges[i]);
  }

  /** The nearest edge, of which there must be one; `reach` is a first guess of its distance. */
  nearest(point: Point, reach: number): E {
    let best: E | null = null;
    let least = reach;
    for (const edge of this.within(boxOf([point], reach))) {
      const gap = distanceToEdge(edge.a, edge.b, point);
      if (gap < least) [best, least] = [edge, gap];
    }
    return best ?? this.nearest(point, 2 * reach);
  }

  /** The edges that a ray from the point to the right crosses. */
  rightOf(point: Point): E[] {
    const [x, y] = point;
    return this.within([x, y, Infinity, y]).filter(
      ({ a, b }) => a[1] > y !== b[1] > y && turn(a, b, point) > 0 === b[1] > y,
    );
  }
}

/** The polygons that hold the point, ascending. */
export function ringsAround(index: EdgeIndex<RingEdge>, point: Point): number[] {
  const rings: number[] = [];
  for (const { ring } of index.rightOf(point)) {
    if (rings.at(-1) === ring) rings.pop();
    else rings.push(ring);
  }
  return rings;
}
