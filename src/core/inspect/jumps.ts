import { trace } from '../fem/calculus';
import { legendre } from '../fem/legendre';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { dot, range } from '../fem/table';
import { segmentOf } from '../mesh/affine-map';
import { connect, type Triangulation } from '../mesh/mesh';

export interface Jumps {
  /** Of each edge. */
  pieces: number;
  /** x₀, y₀, x₁, y₁ of each piece of an inner edge. */
  segments: number[];
  /** In the middle of each piece: the sum of the two outward normal components. That much vanishes in the edge. */
  values: number[];
}

/** The jumps of a vector field's normal component, with each edge in `pieces`; on the given triangles, or on all. */
export function normalJumps(
  mesh: Triangulation,
  field: PiecewisePolynomial,
  pieces: number,
  triangles: Iterable<number> = mesh.regions.keys(),
): Jumps {
  const { twins } = connect(mesh);
  const bases = range(pieces).map((k) => legendre(field.degree, (k + 0.5) / pieces));
  const jumps: Jumps = { pieces, segments: [], values: [] };
  for (const triangle of triangles) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (twins[side] < side) continue;
      const { x0, y0, x1, y1, nx, ny } = segmentOf(mesh, side);
      const [jump, hereY] = [trace(field, side, 0), trace(field, side, 1)];
      const [thereX, thereY] = [trace(field, twins[side], 0), trace(field, twins[side], 1)];
      // The neighbour runs along the edge the other way.
      for (let m = 0, sign = 1; m < jump.length; m++, sign = -sign)
        jump[m] = nx * (jump[m] - sign * thereX[m]) + ny * (hereY[m] - sign * thereY[m]);
      for (let k = 0; k < pieces; k++) {
        const [s, t] = [k / pieces, (k + 1) / pieces];
        jumps.segments.push(x0 + s * (x1 - x0), y0 + s * (y1 - y0), x0 + t * (x1 - x0), y0 + t * (y1 - y0));
        jumps.values.push(dot(jump, bases[k]));
      }
    }
  }
  return jumps;
}
