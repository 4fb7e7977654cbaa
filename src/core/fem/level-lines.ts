import type { Triangulation } from '../mesh/mesh';

/**
 * The border of the set where a continuous piecewise linear function exceeds a level: x₀, y₀, x₁, y₁ of each segment.
 * The function is given by its values at the vertices.
 */
export function levelLines(
  { vertices, triangles }: Pick<Triangulation, 'vertices' | 'triangles'>,
  values: Float64Array,
  level: number,
): Float64Array {
  const ends: number[] = [];
  for (let corner = 0; corner < triangles.length; corner++) {
    const a = triangles[corner];
    const b = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    // Either no side of a triangle is crossed, or two are.
    if (values[a] > level === values[b] > level) continue;
    const share = (level - values[a]) / (values[b] - values[a]);
    for (let d = 0; d < 2; d++)
      ends.push(vertices[2 * a + d] + share * (vertices[2 * b + d] - vertices[2 * a + d]));
  }
  return Float64Array.from(ends);
}
