import { next, NONE, previous } from '../../mesh';
import { Cavity } from './cavity';
import type { EditableMesh } from './editable-mesh';
import { angleAt, marginFrom, marginOf, marginOfCavity } from './margin';

/** δ: the two angles that face an edge add up to at most π − δ, and one that faces a segment is at most π/2 − δ. */
const MARGIN = 0.05;
const LEAST_ANGLE = Math.PI / 9;
/** Two segments that meet at less than this form a wedge. */
const WEDGE = Math.PI / 3 - MARGIN;
const INSERTED = -2;

/** Where a segment may be split. */
const FRACTIONS = [0.5, 0.46, 0.54, 0.42, 0.58, 0.38, 0.62];
/** Where a vertex may go, in circumradii from the circumcentre: a sunflower spiral. */
const OFFSETS = Array.from({ length: 24 }, (_, k) =>
  [Math.cos(2.39996 * k), Math.sin(2.39996 * k)].map((d) => 0.3 * Math.sqrt(k / 24) * d),
);

/**
 * Delaunay refinement (Ruppert 1995) until the angles are at least 20° and every edge has the margin δ. Circumcentres
 * alone would not end, since those of a square lattice make another. So each new vertex is picked from some places
 * near the usual one, such that all its edges have the margin (as Chew 1997 avoids slivers).
 */
export class StrictRefinement {
  private readonly mesh: EditableMesh;
  private readonly cavity: Cavity;
  /** By vertex: the angle of the narrowest wedge whose apex it is. */
  private readonly wedges = new Map<number, number>();
  private readonly queue: number[] = [];

  /** The mesh must be constrained Delaunay. */
  constructor(mesh: EditableMesh) {
    this.mesh = mesh;
    this.cavity = new Cavity(mesh);
    for (let side = 0; side < 3 * mesh.nTriangles; side++) {
      if (mesh.segments[side] === NONE) continue;
      let corner = next(side);
      let angle = angleAt(mesh, corner);
      while (mesh.segments[next(corner)] === NONE) angle += angleAt(mesh, (corner = mesh.around(corner)));
      if (angle < (this.wedges.get(mesh.from(side)) ?? WEDGE)) this.wedges.set(mesh.from(side), angle);
    }
  }

  /** It gives up at this many vertices. The mesh is then still constrained Delaunay. */
  run(mostVertices: number): void {
    const { mesh, queue } = this;
    for (let t = 0; t < mesh.nTriangles; t++) queue.push(t);
    for (let i = 0; i < queue.length && mesh.nVertices < mostVertices; i++)
      if (this.improve(queue[i])) queue.push(queue[i]);
  }

  /** Returns whether a vertex was added. */
  private improve(t: number): boolean {
    const { mesh } = this;
    let [isTied, isSkinny] = [false, false];
    for (let side = 3 * t; side < 3 * t + 3; side++) {
      if (mesh.segments[side] === NONE) isTied ||= marginOf(mesh, side) < MARGIN;
      else if (marginOf(mesh, side) < this.marginWanted(side)) return this.split(side);
      const isTip = mesh.segments[next(side)] !== NONE && mesh.segments[previous(side)] !== NONE;
      isSkinny ||= !isTip && angleAt(mesh, side) < LEAST_ANGLE;
    }
    if (!isTied && !isSkinny) return false;
    const obstacle = this.insertNearCentre(t);
    if (obstacle === INSERTED) return true;
    return obstacle !== NONE && (isTied || this.mayShrinkTip(obstacle, t)) && this.split(obstacle);
  }

  /** A narrow tip makes its neighbours skinny. To halve it for their sake would give the same shapes again, smaller. */
  private mayShrinkTip(side: number, skinny: number): boolean {
    const angle = this.wedges.get(this.apexOf(side)) ?? Infinity;
    const length2 = (of: number): number => this.mesh.distance2(this.mesh.from(of), this.mesh.to(of));
    const shortest2 = Math.min(length2(3 * skinny), length2(3 * skinny + 1), length2(3 * skinny + 2));
    return angle > LEAST_ANGLE || (angle / 2) ** 2 * length2(side) > shortest2;
  }

  /** The tip of a wedge of angle φ has at best the margin φ/2. */
  private marginWanted(side: number): number {
    return Math.min(MARGIN, (this.wedges.get(this.apexOf(side)) ?? Infinity) / 4);
  }

  /** The end of a side that is the apex of a wedge, or NONE. */
  private apexOf(side: number): number {
    return [this.mesh.from(side), this.mesh.to(side)].find((end) => this.wedges.has(end)) ?? NONE;
  }

  /** Returns INSERTED, or else the side on a segment that is in the way, if there is one. */
  private insertNearCentre(t: number): number {
    const { mesh, cavity } = this;
    const [a, b] = [mesh.from(3 * t), mesh.to(3 * t)];
    const [dx, dy] = [mesh.x[b] - mesh.x[a], mesh.y[b] - mesh.y[a]];
    const height = 0.5 / Math.tan(angleAt(mesh, 3 * t));
    const radius = Math.hypot(0.5, height);
    const places = OFFSETS.map(([u, v]) => {
      const [along, across] = [0.5 + radius * u, height + radius * v];
      return [mesh.x[a] + (along * dx - across * dy), mesh.y[a] + (along * dy + across * dx)];
    });
    let obstacle = NONE;
    const fits = (x: number, y: number): boolean => {
      const side = mesh.walk(t, x, y);
      const isBlocked = mesh.hasOnRight(side, x, y);
      const isDug = !isBlocked && cavity.digInside(side, x, y);
      const inWay = isBlocked ? side : this.encroachedRim(x, y);
      if (obstacle === NONE) obstacle = inWay;
      return isDug && inWay === NONE;
    };
    return this.insertBest(places, NONE, fits) ? INSERTED : obstacle;
  }

  private encroachedRim(x: number, y: number): number {
    const { mesh, cavity } = this;
    for (let i = 0; i < cavity.size; i++) {
      const side = cavity.rim[i];
      if (mesh.segments[side] !== NONE && marginFrom(mesh, side, x, y) < MARGIN) return side;
    }
    return NONE;
  }

  /** The sides of a wedge are split at powers of two from its apex, so that its tip is isosceles. */
  private split(side: number): boolean {
    const { mesh, cavity } = this;
    const apex = this.apexOf(side);
    const [a, b] = apex === mesh.to(side) ? [apex, mesh.from(side)] : [mesh.from(side), mesh.to(side)];
    const length = Math.sqrt(mesh.distance2(a, b));
    const fractions = apex === NONE ? FRACTIONS : [2 ** Math.round(Math.log2(length / 2)) / length];
    const places = fractions.map((s) => [mesh.x, mesh.y].map((z) => z[a] + s * (z[b] - z[a])));
    return this.insertBest(places, side, (x, y) => cavity.digOnSegment(side, x, y));
  }

  /** Takes the first place that has the margin, or else the best. `dig` makes its cavity, if it is allowed. */
  private insertBest(places: number[][], split: number, dig: (x: number, y: number) => boolean): boolean {
    const { mesh, cavity } = this;
    let best: number[] | undefined;
    let largest = -Infinity;
    for (const [x, y] of places) {
      const margin = dig(x, y) ? marginOfCavity(mesh, cavity, split, x, y) : -Infinity;
      if (margin > largest) [best, largest] = [[x, y], margin];
      if (margin >= MARGIN) break;
    }
    if (!best) return false;
    dig(best[0], best[1]);
    cavity.fill(mesh.addVertex(best[0], best[1]));
    for (let i = 0; i < cavity.size; i++) this.queue.push(cavity.triangles[i]);
    return true;
  }
}
