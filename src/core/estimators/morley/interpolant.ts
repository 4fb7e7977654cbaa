// The Morley interpolant of Erath and Praetorius (2007): on each cell, the polynomial that has the node values at the
// corners and the scheme's flux through each side. It is found in closed form.
import { dimension } from '../../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { barycentric, coefficientsOf } from '../../fem/reference';
import { range, Table } from '../../fem/table';
import { once } from '../../memo';
import { AffineMap, segmentOf } from '../../mesh/affine-map';
import { next, previous, triangleOf } from '../../mesh/mesh';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { forEachFan } from '../../polygonal/tiling';
import type { Cells } from '../../schemes/diamond/cells';
import { conormal } from '../../schemes/diamond/node-values';

/** From the three corner values and the factors of the three λ(λ − 1) to Dubiner's basis. */
const morleyTable = once((): Table =>
  Table.fromColumns(
    range(6).map((j) =>
      coefficientsOf(2, (xi, eta) => {
        const hat = barycentric(xi, eta)[j % 3];
        return j < 3 ? hat : hat * (hat - 1);
      }),
    ),
  ),
);

/** λ_i(λ_i − 1) vanishes at the corners, and its mean gradient does on all sides but its own. */
export function interpolateOnTriangles(
  { mesh, conductivity }: DiscreteData,
  nodes: Float64Array,
  outflows: Float64Array,
): PiecewisePolynomial {
  const field = zeroField(mesh.nTriangles, 2);
  const map = new AffineMap(mesh);
  const factors = new Float64Array(6 * mesh.nTriangles);
  for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++, at += 6) {
    for (let i = 0; i < 3; i++) factors[at + i] = nodes[mesh.triangles[3 * triangle + i]];
    const [dXi, dEta] = [factors[at + 1] - factors[at], factors[at + 2] - factors[at]];
    const [dx, dy] = [map.moveTo(triangle).dx(dXi, dEta), map.dy(dXi, dEta)];
    for (let i = 0; i < 3; i++) {
      const { nx, ny, length } = segmentOf(mesh, 3 * triangle + i);
      const [kx, ky] = conormal(conductivity, triangle, nx, ny);
      const missing = -outflows[3 * triangle + i] / length - kx * dx - ky * dy;
      factors[at + 3 + i] = (missing * map.det) / (length * (kx * nx + ky * ny));
    }
  }
  morleyTable().applyToEach(field.coefficients, factors, mesh.nTriangles);
  return field;
}

/**
 * In P₂ with x³ − 3xy² and y³ − 3x²y. A hanging node takes its value from the coarse cell's polynomial, so the cells
 * are visited from coarse to fine, and `nodes` is changed there.
 */
export function interpolateOnRectangles(
  data: DiscreteData,
  cells: Cells,
  nodes: Float64Array,
  outflows: Float64Array,
): PiecewisePolynomial {
  const { mesh } = data;
  const field = zeroField(mesh.nTriangles, 3);
  const map = new AffineMap(mesh);
  const fans: [first: number, end: number, cell: number][] = [];
  forEachFan(cells, (...fan) => fans.push(fan));
  for (const [first, end] of fans.sort((a, b) => cells.areas[b[2]] - cells.areas[a[2]])) {
    const valueAt = fitRectangle(data, first, end, nodes, outflows);
    for (let triangle = first; triangle < end; triangle++) {
      const { xXi, xEta, yXi, yEta } = map.moveTo(triangle);
      const own = coefficientsOf(3, (xi, eta) => valueAt(xXi * xi + xEta * eta, yXi * xi + yEta * eta));
      field.coefficients.set(own, triangle * dimension(3));
      if (triangle > first && isHalfOfSide(data, triangle - 1, triangle))
        nodes[mesh.triangles[3 * triangle + 1]] = valueAt(xXi, yXi);
    }
  }
  return field;
}

/** Whether the faces of two triangles of a rectangle are the halves of one side. */
export function isHalfOfSide({ mesh }: DiscreteData, triangle: number, other: number): boolean {
  const [a, b] = [segmentOf(mesh, 3 * triangle), segmentOf(mesh, 3 * other)];
  return a.nx * b.nx + a.ny * b.ny > 1 / 2;
}

/** On [−a, a] × [−b, b], where the conditions fall apart by their parities in x and y. */
function fitRectangle(
  { mesh, conductivity }: DiscreteData,
  first: number,
  end: number,
  nodes: Float64Array,
  outflows: Float64Array,
): (x: number, y: number) => number {
  const { vertices, triangles } = mesh;
  const hub = triangles[3 * first];
  const [a, b] = [0, 1].map((d) =>
    Math.abs(vertices[2 * triangles[3 * first + 1] + d] - vertices[2 * hub + d]),
  );
  // The sums over the sides of ∫∂u/∂n, times n_x², n_y², n_x and n_y; the corner values times 1, x, y and xy.
  let [bendX, bendY, slopeX, slopeY, mean, oddX, oddY, twist] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let side = 3 * first; side < 3 * end; side += 3) {
    const { x0, y0, nx, ny } = segmentOf(mesh, side);
    const [kx, ky] = conormal(conductivity, triangleOf(side), nx, ny);
    const [from, to] = [nodes[triangles[next(side)]], nodes[triangles[previous(side)]]];
    const normal = (-outflows[side] - (ky * nx - kx * ny) * (to - from)) / (kx * nx + ky * ny);
    bendX += normal * nx * nx;
    bendY += normal * ny * ny;
    slopeX += normal * nx;
    slopeY += normal * ny;
    const [x, y] = [Math.round((x0 - vertices[2 * hub]) / a), Math.round((y0 - vertices[2 * hub + 1]) / b)];
    if (x * y === 0) continue;
    mean += from / 4;
    oddX += (x * from) / (4 * a);
    oddY += (y * from) / (4 * b);
    twist += (x * y * from) / (4 * a * b);
  }
  const [xx, yy] = [bendX / (8 * a * b), bendY / (8 * a * b)];
  const cubicX = (slopeX / (4 * b) - oddX) / (2 * (a * a + b * b));
  const cubicY = (slopeY / (4 * a) - oddY) / (2 * (a * a + b * b));
  return (x, y) => {
    const [p, q] = [x * x - a * a, y * y - b * b];
    return (
      mean +
      twist * x * y +
      xx * p +
      yy * q +
      x * (oddX + cubicX * (p - 3 * q)) +
      y * (oddY + cubicY * (q - 3 * p))
    );
  };
}
