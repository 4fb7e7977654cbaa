import { next, previous, type Triangulation } from './mesh';

/**
 * x = x₀ + J (ξ, η), from the reference triangle (0,0), (1,0), (0,1) onto one triangle of a mesh.
 * One object is moved from triangle to triangle, so that loops allocate nothing.
 */
export class AffineMap {
  x0 = 0;
  y0 = 0;
  /** The entries of J: ∂x/∂ξ, ∂x/∂η, ∂y/∂ξ, ∂y/∂η. */
  xXi = 0;
  xEta = 0;
  yXi = 0;
  yEta = 0;
  /** Twice the area. */
  det = 0;
  private readonly mesh: Triangulation;

  constructor(mesh: Triangulation) {
    this.mesh = mesh;
  }

  moveTo(triangle: number): this {
    const { vertices, triangles } = this.mesh;
    const a = 2 * triangles[3 * triangle];
    const b = 2 * triangles[3 * triangle + 1];
    const c = 2 * triangles[3 * triangle + 2];
    this.x0 = vertices[a];
    this.y0 = vertices[a + 1];
    this.xXi = vertices[b] - this.x0;
    this.yXi = vertices[b + 1] - this.y0;
    this.xEta = vertices[c] - this.x0;
    this.yEta = vertices[c + 1] - this.y0;
    this.det = this.xXi * this.yEta - this.xEta * this.yXi;
    return this;
  }

  x(xi: number, eta: number): number {
    return this.x0 + (this.xXi * xi + this.xEta * eta);
  }

  y(xi: number, eta: number): number {
    return this.y0 + (this.yXi * xi + this.yEta * eta);
  }

  xi(x: number, y: number): number {
    return (this.yEta * (x - this.x0) - this.xEta * (y - this.y0)) / this.det;
  }

  eta(x: number, y: number): number {
    return (this.xXi * (y - this.y0) - this.yXi * (x - this.x0)) / this.det;
  }

  /** ∂v/∂x from ∂v/∂ξ and ∂v/∂η. */
  dx(dXi: number, dEta: number): number {
    return (this.yEta * dXi - this.yXi * dEta) / this.det;
  }

  dy(dXi: number, dEta: number): number {
    return (this.xXi * dEta - this.xEta * dXi) / this.det;
  }

  barycentre(): [number, number] {
    return [this.x(1 / 3, 1 / 3), this.y(1 / 3, 1 / 3)];
  }

  diameter(): number {
    const { xXi, xEta, yXi, yEta } = this;
    const x = xXi - xEta;
    const y = yXi - yEta;
    return Math.sqrt(Math.max(xXi * xXi + yXi * yXi, xEta * xEta + yEta * yEta, x * x + y * y));
  }
}

/** x and y of each triangle's, followed by room for so many more points. */
export function barycentres(mesh: Triangulation, more = 0): Float64Array {
  const points = new Float64Array(2 * (mesh.regions.length + more));
  const map = new AffineMap(mesh);
  for (let triangle = 0; triangle < mesh.regions.length; triangle++) {
    points[2 * triangle] = map.moveTo(triangle).x(1 / 3, 1 / 3);
    points[2 * triangle + 1] = map.y(1 / 3, 1 / 3);
  }
  return points;
}

export interface Segment {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
  length: number;
  /** The unit normal that points out of the triangle. */
  nx: number;
  ny: number;
}

/** Side 3t + i, from corner i + 1 to corner i + 2. */
export function segmentOf({ vertices, triangles }: Triangulation, side: number): Segment {
  const from = 2 * triangles[next(side)];
  const to = 2 * triangles[previous(side)];
  const x0 = vertices[from];
  const y0 = vertices[from + 1];
  const x1 = vertices[to];
  const y1 = vertices[to + 1];
  const length = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);
  return { x0, y0, x1, y1, length, nx: (y1 - y0) / length, ny: (x0 - x1) / length };
}

/** The reference coordinates of the point a fraction s along side i. */
export function pointOnSide(i: number, s: number): [number, number] {
  return i === 0 ? [1 - s, s] : i === 1 ? [0, 1 - s] : [s, 0];
}
