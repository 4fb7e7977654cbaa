import { next, previous, type Mesh } from './mesh';

/** x₀, y₀, x₁, y₁ of the chosen sides, each edge once. A side must be chosen if its twin is. */
export function segmentsOf(
  { vertices, triangles, twins, nEdges }: Mesh,
  isChosen: (side: number) => boolean,
): Float64Array {
  const segments = new Float64Array(4 * nEdges);
  let filled = 0;
  for (let side = 0; side < twins.length; side++) {
    if (twins[side] > side || !isChosen(side)) continue;
    for (let d = 0; d < 2; d++) {
      segments[filled + d] = vertices[2 * triangles[next(side)] + d];
      segments[filled + 2 + d] = vertices[2 * triangles[previous(side)] + d];
    }
    filled += 4;
  }
  return segments.slice(0, filled);
}
