import { AffineMap, segmentOf } from '../../../mesh/affine-map';
import { NONE, triangleOf } from '../../../mesh/mesh';
import { SideQuadrature } from '../../../quadrature/side-quadrature';
import { forEachCrossing } from './geometry';
import type { BoxSolution } from './scheme';

/**
 * On each triangle, h ‖(w·n)(u_i − u_h)‖² over the borders of the boxes, with x_i the vertex upwind, and the same
 * without h over its Neumann sides. The paper prints ‖h^½ (w·n) ∇u_h‖ for those, which is only O(h^½); this is what
 * its proof needs.
 */
export function upwindSquares({ data, equation, gradient, boxes: { fine } }: BoxSolution): Float64Array {
  const squares = new Float64Array(data.mesh.nTriangles);
  const { vertices, triangles, twins, regions } = fine.mesh;
  const rule = new SideQuadrature(1);
  const map = new AffineMap(data.mesh);
  const g = gradient.coefficients;
  forEachCrossing(fine, (side, beyond) => {
    const child = triangleOf(side);
    const triangle = Math.floor(child / 6);
    const segment = segmentOf(fine.mesh, side);
    const { n, x, y, weights, values } = rule.on(segment, equation.transport[regions[child]].flow);
    let mean = 0;
    for (let q = 0; q < n; q++) {
      const normal = values[0][q] * segment.nx + values[1][q] * segment.ny;
      const upwind = 2 * triangles[3 * (normal > 0 ? child : beyond)];
      const change =
        g[2 * triangle] * (x[q] - vertices[upwind]) + g[2 * triangle + 1] * (y[q] - vertices[upwind + 1]);
      mean += weights[q] * (normal * change) ** 2;
    }
    squares[triangle] += (twins[side] === NONE ? 1 : map.moveTo(triangle).diameter()) * segment.length * mean;
  });
  return squares;
}
