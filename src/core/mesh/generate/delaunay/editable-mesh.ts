import { incircle, orient2d } from 'robust-predicates';
import { next, NONE, previous, type Triangulation } from '../../mesh';
import { TIE } from '../plane';

function doubled<T extends Int32Array | Float64Array>(values: T): T {
  const larger = new (values.constructor as new (length: number) => T)(2 * values.length);
  larger.set(values);
  return larger;
}

/** A triangulation that can grow and flip its edges. Corners and sides are numbered as in `Triangulation`. */
export class EditableMesh {
  nVertices = 0;
  nTriangles = 0;
  x = new Float64Array(256);
  y = new Float64Array(256);
  /** For each vertex, one corner at which it stands. */
  cornerAt = new Int32Array(256);
  triangles = new Int32Array(3 * 512);
  twins = new Int32Array(3 * 512);
  /** For each side, the segment that it lies on, or NONE. Such a side is never flipped. */
  segments = new Int32Array(3 * 512);
  regions = new Int32Array(512);
  /** For each triangle, how often its place has been written to: a queue can tell if it is still the same. */
  versions = new Int32Array(512);

  addVertex(x: number, y: number): number {
    if (this.nVertices === this.x.length) {
      this.x = doubled(this.x);
      this.y = doubled(this.y);
      this.cornerAt = doubled(this.cornerAt);
    }
    this.x[this.nVertices] = x;
    this.y[this.nVertices] = y;
    return this.nVertices++;
  }

  addTriangle(): number {
    if (this.nTriangles === this.regions.length) {
      this.triangles = doubled(this.triangles);
      this.twins = doubled(this.twins);
      this.segments = doubled(this.segments);
      this.regions = doubled(this.regions);
      this.versions = doubled(this.versions);
    }
    return this.nTriangles++;
  }

  setTriangle(t: number, a: number, b: number, c: number, region: number): void {
    this.setCorner(3 * t, a);
    this.setCorner(3 * t + 1, b);
    this.setCorner(3 * t + 2, c);
    this.regions[t] = region;
    this.versions[t]++;
  }

  link(side: number, twin: number, segment: number): void {
    this.twins[side] = twin;
    this.segments[side] = segment;
    if (twin === NONE) return;
    this.twins[twin] = side;
    this.segments[twin] = segment;
  }

  from(side: number): number {
    return this.triangles[next(side)];
  }

  to(side: number): number {
    return this.triangles[previous(side)];
  }

  /** The next corner counter-clockwise at the same vertex, which must not be on the boundary. */
  around(corner: number): number {
    return next(this.twins[next(corner)]);
  }

  distance2(a: number, b: number): number {
    const dx = this.x[a] - this.x[b];
    const dy = this.y[a] - this.y[b];
    return dx * dx + dy * dy;
  }

  /** Positive, exactly, if the point is to the left of the line from vertex a to vertex b. */
  turn(a: number, b: number, x: number, y: number): number {
    return -orient2d(this.x[a], this.y[a], this.x[b], this.y[b], x, y);
  }

  /**
   * Whether a point on the left of an inner side lies in the circle of the triangle across it: the two angles
   * that face the side have cot α + cot β < 0. Four points on one circle, up to round-off, are left as they are.
   */
  violates(side: number, px: number, py: number): boolean {
    const { x, y } = this;
    const a = this.from(side);
    const b = this.to(side);
    const d = this.triangles[this.twins[side]];
    const cosP = (x[a] - px) * (x[b] - px) + (y[a] - py) * (y[b] - py);
    const cosD = (x[a] - x[d]) * (x[b] - x[d]) + (y[a] - y[d]) * (y[b] - y[d]);
    if (cosP > 0 && cosD > 0) return false;
    const sinP = this.turn(a, b, px, py);
    const sinD = this.turn(b, a, x[d], y[d]);
    const tie = TIE * (sinP * sinD + Math.abs(cosP) * sinD + Math.abs(cosD) * sinP);
    return cosP * sinD + cosD * sinP < -tie && incircle(x[b], y[b], x[a], y[a], x[d], y[d], px, py) > 0;
  }

  /**
   *       c                c        `side` is ab, opposite c. Afterwards it is ad,
   *     /   \            / | \      and its twin is bc.
   *    a --- b    →     a  |  b
   *     \   /            \ | /
   *       d                d
   */
  flip(side: number): void {
    const { triangles, twins, segments } = this;
    const twin = twins[side];
    const bc = next(side);
    const ad = next(twin);
    this.setCorner(previous(side), triangles[twin]);
    this.setCorner(previous(twin), triangles[side]);
    this.cornerAt[triangles[bc]] = bc;
    this.cornerAt[triangles[ad]] = ad;
    this.link(side, twins[ad], segments[ad]);
    this.link(twin, twins[bc], segments[bc]);
    this.link(bc, ad, NONE);
  }

  /** Flips edges until the triangulation is constrained Delaunay. */
  makeDelaunay(): void {
    const { triangles, twins, segments, x, y } = this;
    const suspects: number[] = [];
    for (let first = 0; first < 3 * this.nTriangles; first++) {
      if (twins[first] < first) continue;
      for (let side: number | undefined = first; side !== undefined; side = suspects.pop()) {
        const twin = twins[side];
        if (twin === NONE || segments[side] !== NONE) continue;
        if (!this.violates(side, x[triangles[side]], y[triangles[side]])) continue;
        this.flip(side);
        suspects.push(side, previous(side), twin, previous(twin));
      }
    }
  }

  /**
   * Walks in a straight line from the middle of a triangle to a point. Returns a side of the triangle that holds
   * the point, or the side on a segment that is in the way, which then has the point on its right.
   */
  walk(start: number, px: number, py: number): number {
    const { triangles, x, y } = this;
    const a = triangles[3 * start];
    const b = triangles[3 * start + 1];
    const c = triangles[3 * start + 2];
    const x0 = x[a] + (0.31 * (x[b] - x[a]) + 0.37 * (x[c] - x[a]));
    const y0 = y[a] + (0.31 * (y[b] - y[a]) + 0.37 * (y[c] - y[a]));
    for (let entry = 3 * start; ;) {
      let exit = NONE;
      for (let i = 0, side = entry; i < 3; i++, side = next(side)) {
        if (!this.hasOnRight(side, px, py)) continue;
        if (exit === NONE) exit = side;
        else {
          // The point is beyond two sides: see on which hand the line passes their common vertex.
          const before = next(exit) === side ? exit : side;
          const common = this.to(before);
          exit = orient2d(x0, y0, px, py, x[common], y[common]) < 0 ? before : next(before);
        }
      }
      if (exit === NONE) return entry;
      if (this.segments[exit] !== NONE) return exit;
      entry = this.twins[exit];
    }
  }

  hasOnRight(side: number, x: number, y: number): boolean {
    return this.turn(this.from(side), this.to(side), x, y) < 0;
  }

  /** `partOf` gives the tag of a segment on the boundary. */
  toTriangulation(partOf: (segment: number) => number): Triangulation {
    const vertices = new Float64Array(2 * this.nVertices);
    for (let vertex = 0; vertex < this.nVertices; vertex++) {
      vertices[2 * vertex] = this.x[vertex];
      vertices[2 * vertex + 1] = this.y[vertex];
    }
    const sides = new Int32Array(3 * this.nTriangles).fill(NONE);
    for (let side = 0; side < sides.length; side++) {
      if (this.twins[side] === NONE) sides[side] = partOf(this.segments[side]);
    }
    return {
      vertices,
      triangles: this.triangles.slice(0, sides.length),
      regions: this.regions.slice(0, this.nTriangles),
      sides,
    };
  }

  private setCorner(corner: number, vertex: number): void {
    this.triangles[corner] = vertex;
    this.cornerAt[vertex] = corner;
  }
}
