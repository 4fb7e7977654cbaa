import type { DrawnMesh } from '../../core/frame';
import { turn, vertexAt, type Box } from '../../core/mesh/generate/plane';
import { clipPolygon } from '../clip';
import { GrowingArray } from './growing-array';
import { triangleBox } from './rebase';
import { Sides } from './sides';

/** A vertex is three triples: x, y and height; level, inradius and flags; distances to the sides. */
export const SKIN_LAYOUT = ['position', 'look', 'distances'];
const STRIDE = 3 * SKIN_LAYOUT.length;

/** Flags. Side i of a triangle is new if it has `NEW_SIDE << i`, and is not drawn if it has `SEAM << i`. */
export const MARKED = 1;
export const DIMMED = 2;
export const NEW_SIDE = 4;
export const SEAM = 32;

/** Farther than this from a side is just "far", which keeps single precision finite. */
const FAR = 1e6;

const bounded = (level: number): number => Math.min(Math.max(level, -100), 100) || 0;

export interface Colouring {
  /** Chooses the triangle whose polynomial `level` evaluates. */
  moveTo(triangle: number): void;
  level(x: number, y: number): number;
  /** The level at which a surface stands, where that is not the one that it is coloured by. */
  height?(x: number, y: number): number;
  /** The longest stretch, in pixels, over which the level may be taken as linear. */
  step: number;
  /** Whether the level is constant on each triangle. */
  constant: boolean;
}

/**
 * The coloured sheet that the GPU draws: each triangle on its own, so that jumps show, cut to the window and
 * subdivided by its size on screen. The work thus grows with the pixels and the triangles in view, no further.
 */
export class Skin {
  readonly vertices = new GrowingArray(Float32Array);
  readonly indices = new GrowingArray(Uint32Array);
  private readonly sides = new Sides();
  private readonly box: Box = [0, 0, 0, 0];
  private readonly window: Box;
  private readonly colouring: Colouring;
  /** The pixels from level 0 up to level 1; zero for a flat picture. */
  private readonly relief: number;
  private flags = 0;

  constructor(window: Box, colouring: Colouring, relief: number) {
    this.window = window;
    this.colouring = colouring;
    this.relief = relief;
  }

  /** Adds a triangle of `mesh`, coloured by the polynomial on `host`. */
  add(mesh: DrawnMesh, triangle: number, host: number, flags: number): void {
    const { window } = this;
    if (!(this.sides.moveTo(mesh, triangle).inradius > 1e-3)) return;
    this.colouring.moveTo(host);
    this.flags = flags | (SEAM * (mesh.cells?.seams[triangle] ?? 0));
    const box = triangleBox(mesh, triangle, this.box);
    if (box[0] >= window[0] && box[1] >= window[1] && box[2] <= window[2] && box[3] <= window[3]) {
      const { vertices, triangles } = mesh;
      const a = 2 * triangles[3 * triangle];
      const b = 2 * triangles[3 * triangle + 1];
      const c = 2 * triangles[3 * triangle + 2];
      this.subdivide(
        vertices[a],
        vertices[a + 1],
        vertices[b],
        vertices[b + 1],
        vertices[c],
        vertices[c + 1],
      );
    } else {
      const corners = [0, 1, 2].map((i) => vertexAt(mesh.vertices, mesh.triangles[3 * triangle + i]));
      const seen = clipPolygon(corners, window);
      for (let i = 2; i < seen.length; i++) {
        // A side through a corner of the window leaves a piece with no area.
        if (turn(seen[0], seen[i - 1], seen[i]) > 1e-6)
          this.subdivide(...seen[0], ...seen[i - 1], ...seen[i]);
      }
    }
  }

  private divisions(dx: number, dy: number): number {
    return Math.max(1, Math.ceil(Math.sqrt(dx * dx + dy * dy) / this.colouring.step));
  }

  /** A lattice whose outer points move to each side's own divisions, which the neighbour shares: no cracks. */
  private subdivide(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): void {
    const ab = this.divisions(bx - ax, by - ay);
    const ac = this.divisions(cx - ax, cy - ay);
    const bc = this.divisions(cx - bx, cy - by);
    const n = Math.max(ab, ac, bc);
    const first = this.vertices.length / STRIDE;
    for (let j = 0, at = first; j <= n; j++) {
      for (let i = 0; i + j <= n; i++, at++) {
        let s = j === 0 ? Math.round((i * ab) / n) / ab : i / n;
        let t = i === 0 ? Math.round((j * ac) / n) / ac : j / n;
        if (i + j === n) {
          t = Math.round((j * bc) / n) / bc;
          s = 1 - t;
        }
        this.vertex(ax + s * (bx - ax) + t * (cx - ax), ay + s * (by - ay) + t * (cy - ay));
        const above = at + n - j + 1;
        if (i + j < n) this.face(at, at + 1, above);
        if (i + j < n - 1) this.face(at + 1, above + 1, above);
      }
    }
    if (this.relief > 0 && this.colouring.constant) this.walls(first);
  }

  /** Stands a level triangle on the floor, as one step of a staircase. */
  private walls(top: number): void {
    const start = this.vertices.extend(3 * STRIDE);
    const foot = start / STRIDE;
    this.vertices.data.copyWithin(start, top * STRIDE, start);
    for (let i = 0; i < 3; i++) {
      this.vertices.data[start + i * STRIDE + 2] = 0;
      this.face(top + i, foot + i, foot + ((i + 1) % 3));
      this.face(top + i, foot + ((i + 1) % 3), top + ((i + 1) % 3));
    }
  }

  private vertex(x: number, y: number): void {
    const at = this.vertices.extend(STRIDE);
    const { data } = this.vertices;
    const level = bounded(this.colouring.level(x, y));
    data[at] = x;
    data[at + 1] = y;
    data[at + 2] = (this.colouring.height ? bounded(this.colouring.height(x, y)) : level) * this.relief;
    data[at + 3] = level;
    data[at + 4] = Math.min(this.sides.inradius, FAR);
    data[at + 5] = this.flags;
    for (let side = 0; side < 3; side++) data[at + 6 + side] = Math.min(this.sides.distance(side, x, y), FAR);
  }

  private face(a: number, b: number, c: number): void {
    const at = this.indices.extend(3);
    const { data } = this.indices;
    data[at] = a;
    data[at + 1] = b;
    data[at + 2] = c;
  }
}
