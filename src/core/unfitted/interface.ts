import { valueOf, type Term } from '../formula/algebra';
import { gradientOf } from '../formula/differentiate';
import { Formula } from '../formula/formula';
import type { Drawing } from '../mesh/generate/drawing';
import { ringsAround, type RingEdge } from '../mesh/generate/edge-index';
import { between, boxOf, crossing, distanceToEdge, fractionAlong, vertexAt } from '../mesh/generate/plane';
import { InputError } from '../input-error';
import type { Point } from '../scenario';

/** The two materials. They are the region tags of the pieces. */
export const [OUTSIDE, INSIDE] = [0, 1];
export const MATERIALS = [OUTSIDE, INSIDE];

/** The curve Γ between the materials. Its own points count as inside. */
export interface Interface {
  materialAt(point: Point): number;
  /** Where Γ is taken to cross an edge, as a fraction of the way from its end inside to its end outside. */
  crossing(inside: Point, outside: Point): number;
  /** At a point of Γ, of any length and either sense. */
  normalAt(point: Point): Point;
  /** What a mesh with these vertices does not see of it. */
  caveats(vertices: Float64Array, materials: Uint8Array): string[];
}

const UNSEEN = 'so the scheme does not see it. A finer first mesh may find it.';

const isCondition = (term: Term): boolean =>
  term.kind === 'call' &&
  (['less', 'equal'].includes(term.operator) ||
    (term.operator === 'if' && term.operands.slice(1).every((b) => valueOf(b) !== null || isCondition(b))));

/** Inside is where φ ≤ 0. Along an edge φ is interpolated linearly. */
export function levelSetInterface(term: Term, field: string): Interface {
  if (isCondition(term))
    throw new InputError(field, 'must pass through zero, as r − 0.5 does, and not jump, as r < 0.5 does');
  const level = new Formula([term], field);
  const gradient = new Formula(gradientOf(term), field);
  const [xs, ys] = [new Float64Array(1), new Float64Array(1)];
  const levelAt = (point: Point): number => {
    [xs[0], ys[0]] = point;
    return level.sample(xs, ys, 1)[0][0];
  };
  return {
    materialAt: (point) => (levelAt(point) <= 0 ? INSIDE : OUTSIDE),
    crossing: (inside, outside) => levelAt(inside) / (levelAt(inside) - levelAt(outside)),
    normalAt: (point) => gradient.at(...point) as Point,
    caveats: (_, materials) =>
      materials.includes(INSIDE) && materials.includes(OUTSIDE)
        ? []
        : [`The level set changes sign on no edge of this mesh, ${UNSEEN}`],
  };
}

/** Inside is the union of the regions. Their borders are intersected with the edges, so a straight one is met exactly. */
export function drawnInterface(drawing: Drawing): Interface {
  const { borders, resolution, domain } = drawing;
  const bordersNear = (...points: Point[]): RingEdge[] => borders.within(boxOf(points, resolution));
  const touches = (a: Point, b: Point, point: Point): boolean => distanceToEdge(a, b, point) <= resolution;
  const materialAt = (point: Point): number =>
    drawing.regionAt(point) > 0 || bordersNear(point).some(({ a, b }) => touches(a, b, point))
      ? INSIDE
      : OUTSIDE;

  /** Judged beside its corners, which may lie on the boundary. */
  const isInDomain = (polygon: Point[]): boolean =>
    polygon.some((corner, i) => drawing.contains(between(corner, polygon.at(i - 2)!, 0.01)));

  return {
    materialAt,
    crossing(inside, outside) {
      // The contact that is nearest to the outer end.
      let last = 0;
      for (const { a, b } of bordersNear(inside, outside)) {
        const contact = touches(inside, outside, a) ? a : null;
        for (const point of [contact, crossing(inside, outside, a, b)])
          if (point) last = Math.max(last, fractionAlong(inside, outside, point));
      }
      return last;
    },
    normalAt(point) {
      const { a, b } = borders.nearest(point, 4 * resolution);
      return [b[1] - a[1], a[0] - b[0]];
    },
    caveats(vertices, materials) {
      const unseen = new Set(domain.regions.keys());
      for (let vertex = 0; vertex < materials.length && unseen.size > 0; vertex++) {
        if (materials[vertex] === OUTSIDE) continue;
        const point = vertexAt(vertices, vertex);
        for (const ring of ringsAround(borders, point)) unseen.delete(ring);
        for (const { a, b, ring } of bordersNear(point)) if (touches(a, b, point)) unseen.delete(ring);
      }
      return domain.regions
        .filter(({ polygon }, i) => unseen.has(i) && isInDomain(polygon))
        .map(({ name }) => `Region “${name}” holds no vertex of this mesh, ${UNSEEN}`);
    },
  };
}
