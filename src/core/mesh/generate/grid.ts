import { InputError } from '../../input-error';
import { limits } from '../../limits';
import type { Point } from '../../scenario';
import type { Mesh } from '../mesh';
import { pointInside, type Drawing } from './drawing';
import { boxOf } from './plane';
import { untagged } from './tidy';
import { tooManyVertices } from './vertex-limit';

/** The bounding box in rectangles, each cut from lower left to upper right, less the triangles outside. */
export function gridMesh(drawing: Drawing, nx: number, ny: number): Mesh {
  for (const [name, count] of Object.entries({ nx, ny })) {
    if (!Number.isInteger(count) || count < 1) {
      throw new InputError(`mesh.${name}`, 'the number of cells must be a whole number, 1 or more');
    }
  }
  if ((nx + 1) * (ny + 1) > limits.unknowns) {
    throw tooManyVertices(nx >= ny ? 'mesh.nx' : 'mesh.ny', `use fewer cells than ${nx} × ${ny}`);
  }
  const xs = gridLines(drawing, 0, nx);
  const ys = gridLines(drawing, 1, ny);
  const vertices = new Float64Array(2 * xs.length * ys.length);
  const triangles = new Int32Array(6 * nx * ny);
  const at = (vertex: number): Point => [xs[vertex % xs.length], ys[Math.floor(vertex / xs.length)]];
  let filled = 0;
  let isInside = false;
  const offer = (a: number, b: number, c: number, mayDiffer: boolean): void => {
    if (mayDiffer) isInside = drawing.contains(pointInside(at(a), at(b), at(c)));
    if (!isInside) return;
    triangles[filled++] = a;
    triangles[filled++] = b;
    triangles[filled++] = c;
  };
  for (let j = 0, vertex = 0; j <= ny; j++) {
    // Along a row, the answer can change only near the boundary.
    const isNear = new Uint8Array(nx).fill(1, 0, 1);
    const cellOf = (x: number): number => Math.floor((nx * (x - xs[0])) / (xs[nx] - xs[0]));
    for (const { a, b } of j < ny ? drawing.boundary.within([xs[0], ys[j], xs[nx], ys[j + 1]]) : []) {
      isNear.fill(1, Math.max(0, cellOf(Math.min(a[0], b[0])) - 1), cellOf(Math.max(a[0], b[0])) + 3);
    }
    for (let i = 0; i <= nx; i++, vertex++) {
      vertices[2 * vertex] = xs[i];
      vertices[2 * vertex + 1] = ys[j];
      if (i === nx || j === ny) continue;
      const mayDiffer = isNear[i] === 1;
      offer(vertex, vertex + 1, vertex + nx + 2, mayDiffer);
      offer(vertex, vertex + nx + 2, vertex + nx + 1, mayDiffer);
    }
  }
  if (filled === 0) {
    throw new InputError('mesh.nx', `no triangle of a ${nx} × ${ny} grid lies in the domain: use more cells`);
  }
  return untagged(vertices, triangles.slice(0, filled));
}

/** A line that meets a corner up to round-off takes its coordinate, so that a singular point is a vertex. */
function gridLines(
  { domain, boundary, borders, resolution }: Drawing,
  axis: 0 | 1,
  count: number,
): Float64Array {
  const box = boxOf(domain.outer);
  const [low, width] = [box[axis], box[axis + 2] - box[axis]];
  if (width / count < 4 * resolution) {
    throw new InputError(
      `mesh.n${'xy'[axis]}`,
      'the cells are too small for the precision of the coordinates',
    );
  }
  const lines = Float64Array.from({ length: count + 1 }, (_, i) => low + (width * i) / count);
  for (const { a } of [...borders.edges, ...boundary.edges]) {
    const i = Math.round(((a[axis] - low) / width) * count);
    if (Math.abs(lines[i] - a[axis]) <= resolution) lines[i] = a[axis];
  }
  return lines;
}
