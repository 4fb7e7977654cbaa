import { NONE } from '../../mesh';
import { TIE } from '../plane';
import type { EditableMesh } from './editable-mesh';

/** sin² 35°. A move may lower the smallest angle round a vertex as far as this. */
const GOOD_SHAPE = 0.329;

/** Moves each vertex that is on no segment to the mean of its neighbours, unless that spoils an angle. */
export function smooth(mesh: EditableMesh): void {
  const { x, y } = mesh;
  const isFixed = new Uint8Array(mesh.nVertices);
  for (let side = 0; side < 3 * mesh.nTriangles; side++)
    if (mesh.segments[side] !== NONE) isFixed[mesh.from(side)] = 1;
  const ring: number[] = [];
  let count = 0;

  /** The least sin² of an angle in the triangles between a point and the ring; −1 if one is inverted. */
  const worstShape = (px: number, py: number): number => {
    let worst = 1;
    for (let i = 0, a = ring[count - 1]; i < count; a = ring[i++]) {
      const b = ring[i];
      const twiceArea = mesh.turn(a, b, px, py);
      if (twiceArea <= 0) return -1;
      const toA = (x[a] - px) * (x[a] - px) + (y[a] - py) * (y[a] - py);
      const toB = (x[b] - px) * (x[b] - px) + (y[b] - py) * (y[b] - py);
      const across = mesh.distance2(a, b);
      const longer = toA > toB ? toA : toB;
      const product = toA * toB > longer * across ? toA * toB : longer * across;
      if (twiceArea * twiceArea < worst * product) worst = (twiceArea * twiceArea) / product;
    }
    return worst;
  };

  for (let vertex = 0; vertex < mesh.nVertices; vertex++) {
    if (isFixed[vertex]) continue;
    let dx = 0;
    let dy = 0;
    let corner = mesh.cornerAt[vertex];
    count = 0;
    do {
      const neighbour = mesh.from(corner);
      ring[count++] = neighbour;
      dx += x[neighbour] - x[vertex];
      dy += y[neighbour] - y[vertex];
      corner = mesh.around(corner);
    } while (corner !== mesh.cornerAt[vertex]);
    const px = x[vertex] + dx / count;
    const py = y[vertex] + dy / count;
    const shape = worstShape(px, py);
    if (shape > GOOD_SHAPE || shape > worstShape(x[vertex], y[vertex]) * (1 + 100 * TIE)) {
      x[vertex] = px;
      y[vertex] = py;
    }
  }
  mesh.makeDelaunay();
}
