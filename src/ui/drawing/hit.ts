import { distance, distanceToEdge } from '../../core/mesh/generate/plane';
import type { Domain, Point } from '../../core/scenario';
import { contains, endsOf, roleOf, shapesOf, wholeShape, type Item } from './shapes';

/** The nearest point or edge within reach, among those that `accept` lets through. */
export function nearest(
  shapes: Point[][],
  kind: 'point' | 'edge',
  at: Point,
  reach: number,
  accept: (item: Item) => boolean = () => true,
): Item | null {
  let best: Item | null = null;
  let least = reach;
  shapes.forEach((points, shape) =>
    points.forEach((point, index) => {
      const away =
        kind === 'point'
          ? distance(point, at)
          : distanceToEdge(point, points[(index + 1) % points.length], at);
      // Of two that coincide, the earlier wins: the boundary before a region that touches it.
      if (away < least * (1 - 1e-9) && accept({ kind, shape, index })) {
        best = { kind, shape, index };
        least = away;
      }
    }),
  );
  return best;
}

/** What a pointer means. The middle third of an edge is always the edge's, however short it is. */
export function itemAt(domain: Domain, at: Point, reach: number, selection: Item | null): Item | null {
  const shapes = shapesOf(domain);
  // The selected shape comes first, so that a region can be edited where it lies on the boundary.
  const find = (kind: 'point' | 'edge'): Item | null =>
    nearest(
      shapes,
      kind,
      at,
      reach,
      ({ shape }) => shape === selection?.shape && roleOf(domain, shape) === 'region',
    ) ?? nearest(shapes, kind, at, reach);
  const [point, edge] = [find('point'), find('edge')];
  if (point && edge) {
    const corner = shapes[point.shape][point.index];
    const [a, b] = endsOf(shapes[edge.shape], edge.index);
    const outside = distance(corner, at) <= 1.2 * distanceToEdge(a, b, at);
    return outside || distance(corner, at) < distance(a, b) / 3 ? point : edge;
  }
  if (edge) return edge;
  const hole = domain.holes.findIndex((polygon) => contains(polygon, at));
  const shape = hole >= 0 ? hole + 1 : shapes.findLastIndex((polygon) => contains(polygon, at));
  return shape > 0 ? wholeShape(shape) : null;
}
