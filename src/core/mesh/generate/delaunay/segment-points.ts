import type { Point } from '../../../scenario';
import { next, NONE, previous } from '../../mesh';
import { between, distance, TIE } from '../plane';
import type { Segment } from './arrangement';
import type { EditableMesh } from './editable-mesh';

/** The usual length of an edge, as a fraction of the mesh size, which the longest ones reach. */
export const SPACING = 0.85;

/** Two segments that meet at less than 60°, with the domain between them. */
interface Wedge {
  other: number;
  apex: number;
  cosine: number;
}

/**
 * Where the segments are split. Most are divided evenly. The two sides of a wedge are split at the same distances
 * from its apex, so that they do not drive each other into ever shorter pieces (Ruppert's concentric shells).
 */
export class SegmentPoints {
  private readonly mesh: EditableMesh;
  private readonly segments: Segment[];
  private readonly lengths: number[];
  private readonly size: number;
  private readonly wedges: Wedge[][];
  /** At 2i and 2i + 1: how far a wedge reaches along segment i from its start and from its end. */
  private readonly reach: Float64Array;
  /** For the vertices inside a segment: which one, and the fraction of the way along it. */
  private readonly places = new Map<number, { segment: number; along: number }>();

  constructor(mesh: EditableMesh, segments: Segment[], size: number) {
    this.mesh = mesh;
    this.segments = segments;
    this.size = size;
    this.lengths = segments.map(({ a, b }) => distance(a, b));
    this.wedges = segments.map(() => []);
    this.reach = new Float64Array(2 * segments.length);
    for (let side = 0; side < 3 * mesh.nTriangles; side++)
      if (mesh.segments[side] !== NONE) this.findWedge(side);
  }

  /** Whether the side is longer than the size allows, or than its share of an even division. */
  isLong(side: number): boolean {
    const segment = this.mesh.segments[side];
    const share = Math.abs(
      this.along(segment, this.mesh.from(side)) - this.along(segment, this.mesh.to(side)),
    );
    return share * this.lengths[segment] > this.size * (1 + TIE) || share * this.pieces(segment) > 1.5;
  }

  /** Where to split the side, as a fraction of its segment. */
  splitOf(side: number): number {
    const segment = this.mesh.segments[side];
    const from = this.along(segment, this.mesh.from(side));
    const to = this.along(segment, this.mesh.to(side));
    const [low, high, middle] = [Math.min(from, to), Math.max(from, to), (from + to) / 2];
    const pieces = this.pieces(segment);
    if (pieces > 0) return (high - low) * pieces > 1.5 ? Math.floor(middle * pieces + 0.25) / pieces : middle;
    const [atStart, atEnd] = [this.reach[2 * segment], this.reach[2 * segment + 1]];
    const units = this.lengths[segment] / (SPACING * this.size);
    // Between two wedges the side goes to one of them, judged from just off its middle to break a tie.
    const isNearerStart = (middle - 0.01 * (high - low)) * (atStart + atEnd) < atStart;
    return isNearerStart
      ? roundestBetween(low * units, high * units) / units
      : 1 - roundestBetween((1 - high) * units, (1 - low) * units) / units;
  }

  pointAt(segment: number, along: number): Point {
    return between(this.segments[segment].a, this.segments[segment].b, along);
  }

  record(vertex: number, segment: number, along: number): void {
    this.places.set(vertex, { segment, along });
  }

  /** The wedge that the edge ab spans, if its ends lie on the two sides and on one shell. */
  wedgeAcross(a: number, b: number): Wedge | undefined {
    const [first, second] = [this.places.get(a), this.places.get(b)];
    if (!first || !second) return undefined;
    return this.wedges[first.segment].find(
      ({ other, apex }) =>
        other === second.segment &&
        Math.abs(this.mesh.distance2(apex, a) / this.mesh.distance2(apex, b) - 1) < 1e-3,
    );
  }

  formWedge(segment: number, other: number): boolean {
    return this.wedges[segment].some((wedge) => wedge.other === other);
  }

  private along(segment: number, vertex: number): number {
    return this.places.get(vertex)?.along ?? (vertex === this.segments[segment].from ? 0 : 1);
  }

  /** The number of equal pieces; 0 for the side of a wedge. */
  private pieces(segment: number): number {
    if (this.wedges[segment].length > 0) return 0;
    const sizes = this.lengths[segment] / this.size;
    return Math.max(1, Math.ceil(sizes * (1 - TIE)), Math.floor(sizes / SPACING + 0.45));
  }

  /** Turns counter-clockwise round the start of the side, up to the next segment. */
  private findWedge(side: number): void {
    const { mesh, segments, lengths, reach } = this;
    let corner = next(side);
    while (mesh.segments[next(corner)] === NONE) corner = mesh.around(corner);
    const [apex, a, b] = [mesh.from(side), mesh.to(side), mesh.triangles[previous(corner)]];
    const [first, second] = [mesh.segments[side], mesh.segments[next(corner)]];
    const cosine =
      (lengths[first] ** 2 + lengths[second] ** 2 - mesh.distance2(a, b)) /
      (2 * lengths[first] * lengths[second]);
    if (cosine < 0.5 + TIE || mesh.turn(apex, a, mesh.x[b], mesh.y[b]) <= 0) return;
    for (const [segment, other] of [
      [first, second],
      [second, first],
    ]) {
      this.wedges[segment].push({ other, apex, cosine });
      const end = 2 * segment + (segments[segment].from === apex ? 0 : 1);
      reach[end] = Math.max(reach[end], Math.min(lengths[first], lengths[second]));
    }
  }
}

/** The multiple of the highest power of two that lies in the middle part of an interval, a good third of it. */
function roundestBetween(low: number, high: number): number {
  const margin = 0.3183 * (high - low);
  for (let step = 2 ** Math.ceil(Math.log2(high)); ; step /= 2) {
    const multiple = Math.ceil((low + margin) / step) * step;
    if (multiple <= high - margin) return multiple;
  }
}
