import { formatPoint } from '../../../input-error';
import { limits } from '../../../limits';
import { next, NONE, previous } from '../../mesh';
import { tooManyVertices } from '../vertex-limit';
import { Cavity } from './cavity';
import type { EditableMesh } from './editable-mesh';
import { SPACING, type SegmentPoints } from './segment-points';

/** The mesh size wanted at a point. */
export type SizeField = (x: number, y: number) => number;

const DEGREE = Math.PI / 180;
/** We aim above the 20° that is promised, which leaves room where a wedge stops the refinement. */
const SKINNY_SINE = Math.sin(25.1 * DEGREE);
const NARROW_COSINE = Math.cos(19.999 * DEGREE);
/** A new triangle is at most this many times as high as its base, which limits how fast the sizes grow. */
const STEEPEST = 1.37;
/** The largest circumradius, in spacings. An equilateral triangle has 0.577. */
const WIDEST = 0.713;

/**
 * Delaunay refinement (Ruppert 1995) that advances as a front: a triangle too large or too skinny gets a new vertex
 * over its shortest side, where the triangle on that side is as good as can be (Rebay 1993, Üngör 2004).
 */
export class Refinement {
  private readonly mesh: EditableMesh;
  private readonly points: SegmentPoints;
  private readonly sizeAt: SizeField;
  /** Nothing shorter is split: the last resort against refining for ever. */
  private readonly shortest: number;
  private readonly cavity: Cavity;
  /** Pairs of a triangle and its version. */
  private triangleQueue: number[] = [];
  private readonly sideQueue: number[] = [];

  constructor(mesh: EditableMesh, points: SegmentPoints, sizeAt: SizeField, resolution: number) {
    this.mesh = mesh;
    this.points = points;
    this.sizeAt = sizeAt;
    this.shortest = 4 * resolution;
    this.cavity = new Cavity(mesh);
  }

  run(): void {
    const { mesh } = this;
    for (let t = 0; t < mesh.nTriangles; t++) this.enqueue(t);
    this.splitSegments();
    this.advanceFront();
    // Where the size falls quickly, the front may stall with no side short enough to build on.
    for (let before = 0; before < mesh.nVertices;) {
      before = mesh.nVertices;
      for (let t = 0; t < mesh.nTriangles; t++) if (this.improve(t, false)) this.advanceFront();
    }
  }

  private advanceFront(): void {
    while (this.triangleQueue.length > 0) {
      const layer = this.triangleQueue;
      this.triangleQueue = [];
      for (let i = 0; i < layer.length; i += 2) {
        while (this.mesh.versions[layer[i]] === layer[i + 1] && this.improve(layer[i], true));
      }
    }
  }

  /** Returns whether a vertex was added. */
  private improve(t: number, onFrontOnly: boolean): boolean {
    const { mesh, cavity } = this;
    const { x, y } = mesh;
    const base = this.shortestSide(t);
    const a = mesh.from(base);
    const b = mesh.to(base);
    const c = mesh.triangles[base];
    const dx = x[b] - x[a];
    const dy = y[b] - y[a];
    const length = Math.sqrt(dx * dx + dy * dy);
    const midX = x[a] + dx / 2;
    const midY = y[a] + dy / 2;
    const spacing = SPACING * this.sizeAt(midX + (x[c] - midX) / 3, midY + (y[c] - midY) / 3);
    const isOnFront = length <= 2 * WIDEST * spacing;
    if ((onFrontOnly && !isOnFront) || length < this.shortest) return false;

    // Heights over the middle of the base are in units of its length. That of the circumcentre is ½ cot γ.
    const dot = (x[a] - x[c]) * (x[b] - x[c]) + (y[a] - y[c]) * (y[b] - y[c]);
    const centre = dot / (2 * mesh.turn(a, b, x[c], y[c]));
    const radius = Math.sqrt(centre * centre + 0.25);
    const isLarge = radius * length > WIDEST * spacing;
    if (!isLarge && 2 * radius * SKINNY_SINE <= 1) return false;
    // Across a wedge a skinny triangle cannot always be helped (Miller, Pav and Walkington 2003).
    const wedge = isLarge ? undefined : this.points.wedgeAcross(a, b);
    if (wedge && wedge.cosine > NARROW_COSINE) return false;

    const ideal = Math.sqrt(Math.max((spacing / length) ** 2 - 0.25, 0.36));
    const height = Math.min(centre, ideal, STEEPEST);
    const px = midX - height * dy;
    const py = midY + height * dx;
    // By symmetry the point often lies on an edge. We walk to one just beside it, where round-off has no say.
    const besideX = px + 2.3e-4 * dx + 1.3e-4 * dy;
    const besideY = py + 2.3e-4 * dy - 1.3e-4 * dx;
    let obstacle = mesh.walk(t, besideX, besideY);
    if (!mesh.hasOnRight(obstacle, besideX, besideY)) {
      const fits = cavity.digInside(obstacle, px, py);
      obstacle = this.encroachedRim(px, py);
      if (obstacle === NONE) {
        if (fits) this.insert(px, py);
        return fits;
      }
    }
    if (wedge && (mesh.from(obstacle) === wedge.apex || mesh.to(obstacle) === wedge.apex)) return false;
    if (!this.split(obstacle)) return false;
    this.splitSegments();
    return true;
  }

  /** A side counts as shorter only by a clear margin, so that round-off does not choose. */
  private shortestSide(t: number): number {
    let shortest = NONE;
    let least = Infinity;
    for (let side = 3 * t; side < 3 * t + 3; side++) {
      const length2 = this.mesh.distance2(this.mesh.from(side), this.mesh.to(side));
      if (length2 < 0.9991 * least) {
        shortest = side;
        least = length2;
      }
    }
    return shortest;
  }

  private encroachedRim(x: number, y: number): number {
    const { rim, size } = this.cavity;
    for (let i = 0; i < size; i++) {
      if (this.mesh.segments[rim[i]] !== NONE && this.encroaches(rim[i], x, y)) return rim[i];
    }
    return NONE;
  }

  /** Whether the point sees the side under clearly more than a right angle. */
  private encroaches(side: number, px: number, py: number): boolean {
    const { x, y } = this.mesh;
    const a = this.mesh.from(side);
    const b = this.mesh.to(side);
    const dot = (x[a] - px) * (x[b] - px) + (y[a] - py) * (y[b] - py);
    return dot < -0.0123 * Math.abs(this.mesh.turn(a, b, px, py));
  }

  private splitSegments(): void {
    const { mesh, sideQueue } = this;
    for (const side of sideQueue) {
      if (mesh.segments[side] === NONE) continue;
      const { x, y } = mesh;
      const [a, b, c] = [mesh.triangles[next(side)], mesh.triangles[previous(side)], mesh.triangles[side]];
      const size = this.sizeAt((x[a] + x[b]) / 2, (y[a] + y[b]) / 2);
      const isLong = this.points.isLong(side) || mesh.distance2(a, b) > 1.01 * size * size;
      if (isLong || this.encroaches(side, x[c], y[c])) this.split(side);
    }
    sideQueue.length = 0;
  }

  private split(side: number): boolean {
    const { mesh, points } = this;
    if (mesh.distance2(mesh.from(side), mesh.to(side)) < this.shortest ** 2) return false;
    const segment = mesh.segments[side];
    const along = points.splitOf(side);
    const [x, y] = points.pointAt(segment, along);
    if (!this.cavity.digOnSegment(side, x, y)) return false;
    points.record(mesh.nVertices, segment, along);
    this.insert(x, y);
    return true;
  }

  private insert(x: number, y: number): void {
    const { mesh, cavity } = this;
    if (mesh.nVertices >= limits.unknowns) {
      const remedy = `use a larger size, or widen any thin gap, as near ${formatPoint(x, y)}`;
      throw tooManyVertices('mesh.size', remedy, { point: [x, y] });
    }
    cavity.fill(mesh.addVertex(x, y));
    for (let i = 0; i < cavity.size; i++) this.enqueue(cavity.triangles[i]);
  }

  private enqueue(t: number): void {
    this.triangleQueue.push(t, this.mesh.versions[t]);
    for (let side = 3 * t; side < 3 * t + 3; side++)
      if (this.mesh.segments[side] !== NONE) this.sideQueue.push(side);
  }
}
