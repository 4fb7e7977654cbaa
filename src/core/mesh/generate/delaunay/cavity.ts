import { next, NONE, previous, triangleOf } from '../../mesh';
import type { EditableMesh } from './editable-mesh';

/**
 * The triangles that a new vertex would replace, found before anything is changed so that the vertex can still
 * be turned down (Bowyer 1981, Watson 1981). The lists are reused: only their first `size` entries count.
 */
export class Cavity {
  /** The sides round the cavity, counter-clockwise. */
  readonly rim: number[] = [];
  /** After `fill`, the new triangle on each side of the rim. */
  readonly triangles: number[] = [];
  size = 0;
  private nReplaced = 0;
  /** The side on a segment that the vertex splits, or NONE. */
  private split = NONE;
  private x = 0;
  private y = 0;
  private readonly pending: number[] = [];
  private readonly saved: number[] = [];
  private readonly mesh: EditableMesh;

  constructor(mesh: EditableMesh) {
    this.mesh = mesh;
  }

  /** For a point in the triangle of `side`. False if round-off would leave a triangle with no area. */
  digInside(side: number, x: number, y: number): boolean {
    this.start(NONE, x, y);
    return this.digRound(side) && this.dig(side);
  }

  /** The same for a point on `side`, which lies on a segment. */
  digOnSegment(side: number, x: number, y: number): boolean {
    this.start(side, x, y);
    const twin = this.mesh.twins[side];
    return this.digRound(side) && (twin === NONE || this.digRound(twin));
  }

  /** Replaces the cavity by a fan of triangles with `vertex` as corner 0. */
  fill(vertex: number): void {
    const { mesh, rim, triangles, saved, size, split } = this;
    const segment = split === NONE ? NONE : mesh.segments[split];
    const from = split === NONE ? NONE : mesh.from(split);
    const to = split === NONE ? NONE : mesh.to(split);
    const isOpen = split !== NONE && mesh.twins[split] === NONE;
    for (let i = 0; i < size; i++) {
      saved[5 * i] = mesh.from(rim[i]);
      saved[5 * i + 1] = mesh.to(rim[i]);
      saved[5 * i + 2] = mesh.regions[triangleOf(rim[i])];
      saved[5 * i + 3] = mesh.twins[rim[i]];
      saved[5 * i + 4] = mesh.segments[rim[i]];
      if (i >= this.nReplaced) triangles[i] = mesh.addTriangle();
    }
    for (let i = 0; i < size; i++) {
      const t = triangles[i];
      const end = saved[5 * i + 1];
      mesh.setTriangle(t, vertex, saved[5 * i], end, saved[5 * i + 2]);
      mesh.link(3 * t, saved[5 * i + 3], saved[5 * i + 4]);
      mesh.link(3 * t + 1, 3 * triangles[(i + 1) % size] + 2, end === from || end === to ? segment : NONE);
    }
    if (isOpen) {
      mesh.link(3 * triangles[size - 1] + 1, NONE, segment);
      mesh.link(3 * triangles[0] + 2, NONE, segment);
    }
  }

  private start(split: number, x: number, y: number): void {
    this.split = split;
    this.x = x;
    this.y = y;
    this.size = 0;
    this.nReplaced = 0;
  }

  /** Takes the triangle of `side`, and digs on through its other two sides. */
  private digRound(side: number): boolean {
    this.triangles[this.nReplaced++] = triangleOf(side);
    return this.dig(next(side)) && this.dig(previous(side));
  }

  private dig(first: number): boolean {
    const { mesh, pending, x, y } = this;
    let isStarShaped = true;
    for (let side: number | undefined = first; side !== undefined; side = pending.pop()) {
      const twin = mesh.twins[side];
      if (twin !== NONE && mesh.segments[side] === NONE && mesh.violates(side, x, y)) {
        this.triangles[this.nReplaced++] = triangleOf(twin);
        pending.push(previous(twin), next(twin));
      } else {
        isStarShaped &&= mesh.turn(mesh.from(side), mesh.to(side), x, y) > 0;
        this.rim[this.size++] = side;
      }
    }
    return isStarShaped;
  }
}
