import type { DrawnMesh } from '../../core/frame';
import type { Box } from '../../core/mesh/generate/plane';
import type { Triangulation } from '../../core/mesh/mesh';
import { pixelsPerUnit, type View } from '../camera';

/** A mesh in pixels from the middle of the view, y upwards, and still in doubles. */
export interface Rebased extends DrawnMesh {
  /** The triangles whose bounding box meets the window. */
  visible: Int32Array;
}

export function rebasePoints(points: Float64Array, view: View): Float64Array {
  const scale = pixelsPerUnit(view);
  const { x, y } = view.camera;
  const rebased = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 2) {
    rebased[i] = (points[i] - x) * scale;
    rebased[i + 1] = (points[i + 1] - y) * scale;
  }
  return rebased;
}

/** The bounding box of a triangle, written into `box`. */
export function triangleBox({ vertices, triangles }: Triangulation, triangle: number, box: Box): Box {
  const a = 2 * triangles[3 * triangle];
  const b = 2 * triangles[3 * triangle + 1];
  const c = 2 * triangles[3 * triangle + 2];
  for (let axis = 0; axis < 2; axis++) {
    box[axis] = Math.min(vertices[a + axis], vertices[b + axis], vertices[c + axis]);
    box[axis + 2] = Math.max(vertices[a + axis], vertices[b + axis], vertices[c + axis]);
  }
  return box;
}

export const longerSide = (box: Box): number => Math.max(box[2] - box[0], box[3] - box[1]);

export function rebase(mesh: DrawnMesh, view: View, window: Box): Rebased {
  const moved = { ...mesh, vertices: rebasePoints(mesh.vertices, view) };
  const visible = new Int32Array(mesh.regions.length);
  const box: Box = [0, 0, 0, 0];
  let count = 0;
  for (let triangle = 0; triangle < visible.length; triangle++) {
    triangleBox(moved, triangle, box);
    if (box[2] > window[0] && box[3] > window[1] && box[0] < window[2] && box[1] < window[3]) {
      visible[count++] = triangle;
    }
  }
  return { ...moved, visible: visible.subarray(0, count) };
}
