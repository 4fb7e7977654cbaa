import type { Domain, Point } from '../../scenario';
import { EdgeIndex, edgesOf, ringsAround, type RingEdge } from './edge-index';
import { resolutionOf } from './plane';

/** A valid domain, ready for questions by position. Tags are those of `Triangulation`. */
export class Drawing {
  readonly domain: Domain;
  /** The edges of the outline and the holes. */
  readonly boundary: EdgeIndex<RingEdge>;
  /** The edges of the regions. */
  readonly borders: EdgeIndex<RingEdge>;
  readonly resolution: number;
  private readonly parts: Int32Array[];

  constructor(domain: Domain) {
    const rings = [domain.outer, ...domain.holes];
    this.domain = domain;
    this.boundary = new EdgeIndex(edgesOf(rings));
    this.borders = new EdgeIndex(edgesOf(domain.regions.map(({ polygon }) => polygon)));
    this.resolution = resolutionOf(domain.outer);
    this.parts = rings.map((ring) => new Int32Array(ring.length));
    domain.parts.forEach(({ ring, edges }, i) => {
      for (const edge of edges) this.parts[ring][edge] = i + 1;
    });
  }

  contains(point: Point): boolean {
    return this.boundary.rightOf(point).length % 2 === 1;
  }

  regionAt(point: Point): number {
    return (ringsAround(this.borders, point).at(-1) ?? -1) + 1;
  }

  partOf({ ring, index }: RingEdge): number {
    return this.parts[ring][index];
  }
}

/** Close to the centroid, but off the lines of simple slope through it, where round-off would pick the side. */
export const pointInside = (a: Point, b: Point, c: Point): Point => [
  a[0] + (0.33317 * (b[0] - a[0]) + 0.33391 * (c[0] - a[0])),
  a[1] + (0.33317 * (b[1] - a[1]) + 0.33391 * (c[1] - a[1])),
];
