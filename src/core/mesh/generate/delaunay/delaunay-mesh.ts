import { formatPoint, InputError } from '../../../input-error';
import type { Triangulation } from '../../mesh';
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
  const triangulation = mesh.toTriangulation((segment) => arrangement.segments[segment].part);
  return tidy(triangulation, mesh.twins.subarray(0, 3 * mesh.nTriangles));
}

const capped =
  (sizeAt: SizeField, largest: number): SizeField =>
  (x, y) => {
    const size = sizeAt(x, y);
    if (size > 0) return Math.min(size, largest);
    const reason = `the mesh size must be more than 0, but is ${size} at ${formatPoint(x, y)}`;
    throw new InputError('mesh.size', reason, { point: [x, y] });
  };
