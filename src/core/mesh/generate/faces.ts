import { NONE, triangleOf, type Mesh } from '../mesh';

/** The groups of triangles that hang together by their sides, not counting the sides that are walls. */
export function facesOf(
  { nTriangles, twins }: Pick<Mesh, 'nTriangles' | 'twins'>,
  isWall: (side: number) => boolean,
): number[][] {
  const faces: number[][] = [];
  const seen = new Uint8Array(nTriangles);
  for (let first = 0; first < nTriangles; first++) {
    if (seen[first]++) continue;
    const face = [first];
    for (const t of face) {
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        if (twins[side] !== NONE && !isWall(side) && !seen[triangleOf(twins[side])]++)
          face.push(triangleOf(twins[side]));
      }
    }
    faces.push(face);
  }
  return faces;
}
