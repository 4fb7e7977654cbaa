// What lessons ask of a mesh.
import type { Frame } from '../core/frame';
import { AffineMap } from '../core/mesh/affine-map';
import { distance, vertexAt } from '../core/mesh/generate/plane';
import type { Point } from '../core/scenario';

function sizes({ mesh }: Frame): number[] {
  const map = new AffineMap(mesh);
  return Array.from(mesh.regions, (_, triangle) => map.moveTo(triangle).diameter());
}

export const finest = (frame: Frame): number => sizes(frame).reduce((a, b) => Math.min(a, b));
export const coarsest = (frame: Frame): number => sizes(frame).reduce((a, b) => Math.max(a, b));

/** Whether this point is a corner of the triangle. */
export const touches = ({ mesh }: Frame, triangle: number, point: Point): boolean =>
  [0, 1, 2].some((i) => distance(vertexAt(mesh.vertices, mesh.triangles[3 * triangle + i]), point) === 0);

/** The diameter of the smallest triangle with a corner at this point. */
export const sizeAt = (frame: Frame, point: Point): number =>
  Math.min(...sizes(frame).filter((_, triangle) => touches(frame, triangle, point)));

export const isFinestAt = (frame: Frame, point: Point): boolean =>
  sizeAt(frame, point) <= 1.001 * finest(frame);
