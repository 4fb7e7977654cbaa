import { next, NONE, previous, type Mesh } from './mesh';

/**
 * The triangles round a vertex a, counter-clockwise, each named by its corner 3t + i at a.
 *
 *        \  1  /          A triangle is entered through side previous(corner), which starts at a, and left
 *      2  \   /  0        through side next(corner), which ends at a. An open fan starts and ends with a
 *    ------ a ------      boundary side.
 */
export class Fan {
  size = 0;
  corners = new Int32Array(16);
  isClosed = false;
  /** One corner at each vertex: on the boundary, the first of its fan. */
  readonly firstCorners: Int32Array;
  private readonly mesh: Mesh;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    const { triangles } = mesh;
    this.firstCorners = new Int32Array(mesh.nVertices);
    for (let corner = 0; corner < triangles.length; corner++) this.firstCorners[triangles[corner]] = corner;
    for (const side of mesh.boundarySides) this.firstCorners[triangles[next(side)]] = next(side);
  }

  moveTo(vertex: number): this {
    const first = this.firstCorners[vertex];
    let corner = first;
    this.size = 0;
    do {
      if (this.size === this.corners.length)
        this.corners = Int32Array.from([...this.corners, ...this.corners]);
      this.corners[this.size++] = corner;
      const twin = this.mesh.twins[next(corner)];
      corner = twin === NONE ? NONE : next(twin);
    } while (corner !== NONE && corner !== first);
    this.isClosed = corner === first;
    return this;
  }

  get firstSide(): number {
    return previous(this.corners[0]);
  }

  get lastSide(): number {
    return next(this.corners[this.size - 1]);
  }

  /** In the order of the triangles, in which neighbours are near each other in memory. */
  vertices(): Int32Array {
    const { triangles, nVertices } = this.mesh;
    const order = new Int32Array(nVertices);
    for (let corner = 0, count = 0; corner < triangles.length; corner++) {
      if (this.firstCorners[triangles[corner]] === corner) order[count++] = triangles[corner];
    }
    return order;
  }

  forEachVertex(visit: (vertex: number) => void): void {
    for (const vertex of this.vertices()) visit(vertex);
  }
}
