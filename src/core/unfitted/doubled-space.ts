import { Fan } from '../mesh/fan';
import { next, NONE, previous, triangleOf } from '../mesh/mesh';
import type { Cut } from './cut';
import { MATERIALS } from './interface';

/** Where the value at corner 3t + i, or the flux through side 3t + i, is kept for one material: 3 · cell + i. */
export const slotOf = (corner: number, material: number): number =>
  3 * (2 * triangleOf(corner) + material) + (corner % 3);

/**
 * Continuous P₁ for each material, on the whole of the triangles that meet it. An unknown belongs to a fan of
 * triangles round a vertex that are joined by edges which meet the material. Beside a thin feature a vertex has
 * several such fans; with one unknown for them all, the flux could not be balanced.
 */
export interface DoubledSpace {
  nDofs: number;
  /** Of each slot; NONE where there is no cell. */
  dofs: Int32Array;
  points: Float64Array;
  /** Of each unknown. */
  materials: number[];
  /** The fan of unknown k, counter-clockwise, is `corners` from `starts[k]` up to `starts[k + 1]`. */
  starts: number[];
  corners: number[];
}

export function doubledSpace(cut: Cut): DoubledSpace {
  const { mesh } = cut;
  const dofs = new Int32Array(6 * mesh.nTriangles).fill(NONE);
  const [materials, starts, corners, points]: number[][] = [[], [], [], []];
  const fan = new Fan(mesh);
  for (let vertex = 0; vertex < mesh.nVertices; vertex++) {
    const { size, corners: round, isClosed } = fan.moveTo(vertex);
    for (const material of MATERIALS) {
      // A ring is opened at an edge that does not meet the material, if it has one.
      let first = 0;
      while (isClosed && first < size && cut.share(previous(round[first]), material) > 0) first++;
      for (let k = 0; k < size; k++) {
        const corner = round[(first + k) % size];
        const isJoined = cut.share(previous(corner), material) > 0;
        if (!isJoined && cut.share(next(corner), material) === 0) continue;
        if (k === 0 || !isJoined) {
          starts.push(corners.length);
          materials.push(material);
          points.push(mesh.vertices[2 * vertex], mesh.vertices[2 * vertex + 1]);
        }
        corners.push(corner);
        dofs[slotOf(corner, material)] = materials.length - 1;
      }
    }
  }
  starts.push(corners.length);
  return { nDofs: materials.length, dofs, points: Float64Array.from(points), materials, starts, corners };
}
