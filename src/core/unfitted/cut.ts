import { AffineMap } from '../mesh/affine-map';
import { distance, roundOff, vertexAt } from '../mesh/generate/plane';
import { next, NONE, previous, triangleOf, type Mesh } from '../mesh/mesh';
import { INSIDE, type Interface } from './interface';

/** A crossing keeps this share of its edge from either end, so Γ meets no vertex and runs along no edge. */
const LEAST_SHARE = 1e-8;
/** An island that has less than this share of each of its triangles would make the matrix singular. */
const SPECK = 1e-7;

/**
 * Γ_T, the straight piece of the interface in a cut triangle.
 *
 *         apex           The apex is the corner that is alone in its material. The chord runs from the
 *         /  \           side after the apex to the side before it, counter-clockwise round the apex's piece.
 *     start → end
 *       /      \
 *     next -- previous
 */
export interface Chord {
  triangle: number;
  apex: number;
  /** Barycentric coordinates, which stay exact on a sliver. */
  start: number[];
  end: number[];
  length: number;
  /** The unit normal, from inside to outside. */
  nx: number;
  ny: number;
  /** |T^i|, by material. */
  areas: number[];
  diameter: number;
}

/** The interface as one mesh sees it. A cell 2t + i is triangle t with material i; a cut triangle has two. */
export class Cut {
  readonly mesh: Mesh;
  /** Of each vertex. */
  readonly materials: Uint8Array;
  readonly chords: Chord[] = [];
  /** The number of each triangle's chord, or NONE. */
  readonly chordNumbers: Int32Array;
  /** The share of each edge that is inside. */
  private readonly insideShares: Float64Array;

  constructor(mesh: Mesh, curve: Interface) {
    const { vertices, edges, nEdges, nTriangles } = mesh;
    this.mesh = mesh;
    this.materials = new Uint8Array(mesh.nVertices).map((_, v) => curve.materialAt(vertexAt(vertices, v)));
    this.insideShares = new Float64Array(nEdges);
    for (let edge = 0; edge < nEdges; edge++) {
      const first = this.materials[edges[2 * edge]];
      this.insideShares[edge] = first;
      if (first === this.materials[edges[2 * edge + 1]]) continue;
      const [inside, outside] = [1 - first, first].map((end) => vertexAt(vertices, edges[2 * edge + end]));
      const least = Math.max(LEAST_SHARE, (4 * roundOff([inside, outside])) / distance(inside, outside));
      this.insideShares[edge] = Math.min(1 - least, Math.max(least, curve.crossing(inside, outside)));
    }
    this.removeSpecks();
    this.chordNumbers = new Int32Array(nTriangles).fill(NONE);
    const map = new AffineMap(mesh);
    for (let triangle = 0; triangle < nTriangles; triangle++) {
      const apex = this.apexOf(triangle);
      if (apex !== NONE) this.chordNumbers[triangle] = this.chords.push(this.chordAt(apex, map)) - 1;
    }
  }

  materialOf(corner: number): number {
    return this.materials[this.mesh.triangles[corner]];
  }

  isCut(triangle: number): boolean {
    return this.chordNumbers[triangle] !== NONE;
  }

  hasCell(cell: number): boolean {
    return this.isCut(cell >> 1) || this.materialOf(3 * (cell >> 1)) === (cell & 1);
  }

  /** |F^i| / |F| of a side. */
  share(side: number, material: number): number {
    const inside = this.insideShares[this.mesh.triangleEdges[side]];
    return material === INSIDE ? inside : 1 - inside;
  }

  /** |T^i| of a cell; `map` is on its triangle. */
  area(cell: number, map: AffineMap): number {
    return this.isCut(cell >> 1) ? this.chords[this.chordNumbers[cell >> 1]].areas[cell & 1] : map.det / 2;
  }

  private apexOf(triangle: number): number {
    const a = this.materialOf(3 * triangle);
    const b = this.materialOf(3 * triangle + 1);
    const c = this.materialOf(3 * triangle + 2);
    return a === b && b === c ? NONE : 3 * triangle + (b === c ? 0 : a === c ? 1 : 2);
  }

  /** A vertex that only just reaches into a material, where none of its neighbours does, joins the other one. */
  private removeSpecks(): void {
    const { mesh, materials, insideShares } = this;
    const isHeld = new Uint8Array(mesh.nVertices);
    for (let corner = 0; corner < mesh.triangles.length; corner++) {
      const own = this.materialOf(corner);
      const hasCompany = own === this.materialOf(next(corner)) || own === this.materialOf(previous(corner));
      if (hasCompany || this.share(next(corner), own) * this.share(previous(corner), own) > SPECK)
        isHeld[mesh.triangles[corner]] = 1;
    }
    for (let vertex = 0; vertex < mesh.nVertices; vertex++) if (!isHeld[vertex]) materials[vertex] ^= 1;
    for (let edge = 0; edge < mesh.nEdges; edge++) {
      const first = materials[mesh.edges[2 * edge]];
      if (first === materials[mesh.edges[2 * edge + 1]]) insideShares[edge] = first;
    }
  }

  private chordAt(apex: number, map: AffineMap): Chord {
    const triangle = triangleOf(apex);
    const own = this.materialOf(apex);
    const towards = (corner: number, share: number): number[] =>
      [0, 1, 2].map((i) => (i === corner % 3 ? share : i === apex % 3 ? 1 - share : 0));
    const [s, t] = [this.share(previous(apex), own), this.share(next(apex), own)];
    const [start, end] = [towards(next(apex), s), towards(previous(apex), t)];
    const [a, b, c] = [apex, next(apex), previous(apex)].map((corner) =>
      vertexAt(this.mesh.vertices, this.mesh.triangles[corner]),
    );
    const [dx, dy] = [0, 1].map((d) => t * (c[d] - a[d]) - s * (b[d] - a[d]));
    const length = Math.hypot(dx, dy);
    const sense = own === INSIDE ? 1 : -1;
    const area = map.moveTo(triangle).det / 2;
    const areas = [(1 - s * t) * area, s * t * area];
    return {
      triangle,
      apex,
      start,
      end,
      length,
      nx: (sense * dy) / length,
      ny: (-sense * dx) / length,
      areas: own === INSIDE ? areas : areas.reverse(),
      diameter: map.diameter(),
    };
  }
}
