import { dimension, dubiner } from '../../../fem/dubiner';
import { combine } from '../../../fem/piecewise-polynomial';
import { AffineMap } from '../../../mesh/affine-map';
import { Fan } from '../../../mesh/fan';
import { triangleOf } from '../../../mesh/mesh';
import { TriangleQuadrature } from '../../../quadrature/triangle-quadrature';
import type { BoxSolution } from './scheme';

/** A point of a box has its weight, its offset from the vertex, the two components of σ_h, and its triangle. */
const [WEIGHT, X, Y, FLUX, TRIANGLE, WIDTH] = [0, 1, 2, 3, 5, 6];

/**
 * On each triangle, the square of ‖σ_h − P σ_h‖ for σ_h = wu_h − K∇u_h. P is the L² projection on affine functions in
 * each box, or in each region's part of it, since the true flux may have a kink or a tangential jump between regions.
 */
export function averagingSquares({ data, equation, gradient, boxes }: BoxSolution): Float64Array {
  const { mesh } = data;
  const squares = new Float64Array(mesh.nTriangles);
  const diffusive = data.conductivity.fluxOf(gradient);
  const rule = new TriangleQuadrature(boxes.fine.mesh, 1);
  const [parentMap, childMap] = [new AffineMap(mesh), new AffineMap(boxes.fine.mesh)];
  const basis = new Float64Array(dimension(diffusive.degree));
  const g = gradient.coefficients;
  const points: number[] = [];

  function sample(corner: number, vertex: number): void {
    const triangle = triangleOf(corner);
    parentMap.moveTo(triangle);
    for (let child = 2 * corner; child < 2 * corner + 2; child++) {
      const { x0, y0, det } = childMap.moveTo(child);
      const { n, x, y, weights, values } = rule.on(child, equation.transport[mesh.regions[triangle]].flow);
      for (let q = 0; q < n; q++) {
        const u = boxes.values[vertex] + g[2 * triangle] * (x[q] - x0) + g[2 * triangle + 1] * (y[q] - y0);
        dubiner(diffusive.degree, parentMap.xi(x[q], y[q]), parentMap.eta(x[q], y[q]), basis);
        points.push((weights[q] * det) / 2, x[q] - x0, y[q] - y0);
        for (let d = 0; d < 2; d++) points.push(values[d][q] * u + combine(diffusive, triangle, d, basis));
        points.push(triangle);
      }
    }
  }

  const fan = new Fan(mesh);
  const regionAt = (i: number): number => mesh.regions[triangleOf(fan.corners[i])];
  const done: number[] = [];
  for (let vertex = 0; vertex < mesh.nVertices; vertex++) {
    const { corners, size } = fan.moveTo(vertex);
    done.length = 0;
    for (let first = 0; first < size; first++) {
      if (done.includes(regionAt(first))) continue;
      done.push(regionAt(first));
      points.length = 0;
      for (let i = first; i < size; i++) if (regionAt(i) === regionAt(first)) sample(corners[i], vertex);
      removeAffinePart(points);
      for (let at = 0; at < points.length; at += WIDTH)
        squares[points[at + TRIANGLE]] +=
          points[at + WEIGHT] * (points[at + FLUX] ** 2 + points[at + FLUX + 1] ** 2);
    }
  }
  return squares;
}

/** Modified Gram–Schmidt: 1, then x, then y are taken out of the columns after them. No Gram matrix is formed. */
function removeAffinePart(points: number[]): void {
  for (let pivot = WEIGHT; pivot <= Y; pivot++) {
    for (let column = pivot + 1; column < TRIANGLE; column++) {
      let [along, norm2] = [0, 0];
      for (let at = 0; at < points.length; at += WIDTH) {
        const value = pivot < X ? 1 : points[at + pivot];
        along += points[at + WEIGHT] * value * points[at + column];
        norm2 += points[at + WEIGHT] * value * value;
      }
      for (let at = 0; at < points.length; at += WIDTH)
        points[at + column] -= (along / norm2) * (pivot < X ? 1 : points[at + pivot]);
    }
  }
}
