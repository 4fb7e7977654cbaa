import { next, previous, type Triangulation } from '../../core/mesh/mesh';

/**
 * The distances from a point to the three sides of one triangle, positive inside. Each is measured from the
 * side's end nearer the origin, so it stays exact there however large the triangle is.
 */
export class Sides {
  /** For each side: a point on it, and the unit normal that points inwards. */
  private readonly lines = new Float64Array(12);
  inradius = 0;

  moveTo({ vertices, triangles }: Triangulation, triangle: number): this {
    const { lines } = this;
    let perimeter = 0;
    let length = 0;
    for (let i = 0; i < 3; i++) {
      const from = 2 * triangles[next(3 * triangle + i)];
      const to = 2 * triangles[previous(3 * triangle + i)];
      const dx = vertices[to] - vertices[from];
      const dy = vertices[to + 1] - vertices[from + 1];
      const near =
        dx * (vertices[from] + vertices[to]) + dy * (vertices[from + 1] + vertices[to + 1]) > 0 ? from : to;
      length = Math.sqrt(dx * dx + dy * dy);
      lines[4 * i] = vertices[near];
      lines[4 * i + 1] = vertices[near + 1];
      lines[4 * i + 2] = -dy / length;
      lines[4 * i + 3] = dx / length;
      perimeter += length;
    }
    const apex = 2 * triangles[3 * triangle + 2];
    this.inradius = (this.distance(2, vertices[apex], vertices[apex + 1]) * length) / perimeter;
    return this;
  }

  distance(side: number, x: number, y: number): number {
    const { lines } = this;
    return (x - lines[4 * side]) * lines[4 * side + 2] + (y - lines[4 * side + 1]) * lines[4 * side + 3];
  }

  /** The distance to the nearest side, leaving out side i if `ignored` has bit i. */
  depth(x: number, y: number, ignored = 0): number {
    let depth = Infinity;
    for (let i = 0; i < 3; i++) if (!(ignored & (1 << i))) depth = Math.min(depth, this.distance(i, x, y));
    return depth;
  }
}
