import { distance, vertexAt } from '../core/mesh/generate/plane';
import { dubiner } from '../core/fem/dubiner';
import { AffineMap } from '../core/mesh/affine-map';
import { locate } from '../core/mesh/locate';
import type { Triangulation } from '../core/mesh/mesh';
import type { Point } from '../core/scenario';
import type { Picture } from './picture';
import { shownValue } from './range';

export interface Hit {
  point: Point;
  triangle: number;
  /** The nearest corner of that triangle. */
  vertex: number;
  /** The value there, or of a vector the length; null without a field. */
  value: number | null;
}

/** What a picture shows at a point of the domain; null off the mesh. */
export function probe({ mesh, field }: Picture, point: Point): Hit | null {
  const location = locate(mesh, ...point);
  if (!location) return null;
  const { triangle, xi, eta } = location;
  const away = (vertex: number): number => distance(vertexAt(mesh.vertices, vertex), point);
  const [vertex] = mesh.triangles.slice(3 * triangle, 3 * triangle + 3).sort((a, b) => away(a) - away(b));
  const value = field ? shownValue(field.values, triangle, dubiner(field.values.degree, xi, eta)) : null;
  return { point, triangle, vertex, value };
}

/** Where the mesh is finest: a corner of its smallest triangle, and that triangle's diameter. */
export function finestSpot(mesh: Triangulation): { point: Point; size: number } {
  const map = new AffineMap(mesh);
  let smallest = 0;
  let least = Infinity;
  for (let triangle = 0; triangle < mesh.regions.length; triangle++) {
    if (map.moveTo(triangle).det >= least) continue;
    least = map.det;
    smallest = triangle;
  }
  map.moveTo(smallest);
  return { point: [map.x0, map.y0], size: map.diameter() };
}
