import { NONE, type Triangulation } from './mesh';

/** For each triangle of a mesh, the same one in an earlier mesh that numbers its vertices alike, or NONE. */
export function survivors(earlier: Triangulation, mesh: Triangulation): Int32Array {
  // The earlier triangles hang in a list at their corner 0.
  const firstAt = new Int32Array(earlier.vertices.length / 2).fill(NONE);
  const following = earlier.regions.map((_, triangle) => {
    const next = firstAt[earlier.triangles[3 * triangle]];
    firstAt[earlier.triangles[3 * triangle]] = triangle;
    return next;
  });
  const isSame = (old: number, triangle: number): boolean => {
    for (let k = 0; k < 6; k++) {
      const before = earlier.vertices[2 * earlier.triangles[3 * old + (k >> 1)] + (k & 1)];
      if (before !== mesh.vertices[2 * mesh.triangles[3 * triangle + (k >> 1)] + (k & 1)]) return false;
    }
    return earlier.regions[old] === mesh.regions[triangle];
  };
  return mesh.regions.map((_, triangle) => {
    let old = firstAt[mesh.triangles[3 * triangle]] ?? NONE;
    while (old !== NONE && !isSame(old, triangle)) old = following[old];
    return old;
  });
}

/** A frame takes its mesh's arrays along to another thread, so a mesh that is to be remembered is copied. */
export const copyOf = ({ vertices, triangles, regions, sides }: Triangulation): Triangulation =>
  structuredClone({ vertices, triangles, regions, sides });
