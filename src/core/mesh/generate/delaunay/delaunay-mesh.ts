import { formatPoint, InputError } from '../../../input-error';
import { NONE, type Triangulation } from '../../mesh';
import type { Drawing } from '../drawing';
import { extentOf } from '../plane';
import { tidy } from '../tidy';
import { coarsestMesh } from './carve';
import { checkSize } from './check-size';
import { Refinement, type SizeField } from './refine';
import { SegmentPoints } from './segment-points';
import { smooth } from './smooth';

const SMOOTHING_SWEEPS = 2;

/** A mesh that follows the drawing, with edges up to about `size`, or `sizeAt` where that is less. */
export function delaunayMesh(drawing: Drawing, wanted: number, sizeAt?: SizeField): Triangulation {
  if (!(wanted > 0)) throw new InputError('mesh.size', 'the mesh size must be more than 0');
  const size = Math.min(wanted, 4 * extentOf(drawing.domain.outer));
  const { mesh, arrangement } = coarsestMesh(drawing);
  const points = new SegmentPoints(mesh, arrangement.segments, size);
  checkSize(mesh, arrangement, points, size);
  new Refinement(mesh, points, sizeAt ? capped(sizeAt, size) : () => size, drawing.resolution).run();
  for (let sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++) smooth(mesh);

  const vertices = new Float64Array(2 * mesh.nVertices);
  for (let vertex = 0; vertex < mesh.nVertices; vertex++) {
    vertices[2 * vertex] = mesh.x[vertex];
    vertices[2 * vertex + 1] = mesh.y[vertex];
  }
  const twins = mesh.twins.subarray(0, 3 * mesh.nTriangles);
  const sides = new Int32Array(twins.length).fill(NONE);
  for (let side = 0; side < twins.length; side++) {
    if (twins[side] === NONE) sides[side] = Math.max(0, arrangement.segments[mesh.segments[side]].part);
  }
  const triangles = mesh.triangles.subarray(0, twins.length);
  return tidy({ vertices, triangles, regions: mesh.regions.slice(0, mesh.nTriangles), sides }, twins);
}

const capped =
  (sizeAt: SizeField, largest: number): SizeField =>
  (x, y) => {
    const size = sizeAt(x, y);
    if (size > 0) return Math.min(size, largest);
    const reason = `the mesh size must be more than 0, but is ${size} at ${formatPoint(x, y)}`;
    throw new InputError('mesh.size', reason, { point: [x, y] });
  };
