import { InputError } from '../core/input-error';
import { intervalOf, stripOf } from '../core/interval/strip';
import { checkPointCount } from '../core/mesh/generate/check-domain';
import type { Domain, Point } from '../core/scenario';
import type { CheckedScenario } from './shape';

/** An interval gets its strip. A strip that has been drawn on loses its interval. */
export function completeDomain(typed: CheckedScenario['domain']): Domain {
  const { interval, outer, holes = [], regions = [], parts = [] } = typed;
  if (outer) {
    const drawn = {
      outer: opened(outer),
      holes: holes.map(opened),
      regions: regions.map(({ name, polygon }) => ({ name, polygon: opened(polygon) })),
      parts: parts.map(({ name, ring = 0, edges }) => ({ name, ring, edges })),
    };
    const rings = [drawn.outer, ...drawn.holes, ...drawn.regions.map(({ polygon }) => polygon)];
    checkPointCount(
      'domain',
      rings.reduce((sum, ring) => sum + ring.length, 0),
    );
    if (!intervalOf({ ...drawn, interval })) return drawn;
  } else if (!interval) {
    throw new InputError('domain.outer', 'is missing');
  } else {
    const extra = Object.entries({ holes, regions, parts }).find(([, list]) => list.length > 0);
    if (extra)
      throw new InputError(
        `domain.${extra[0]}`,
        'an interval has none of its own; its ends are "left" and "right"',
      );
  }
  const [a, b] = interval!;
  if (!(a < b && b - a < Infinity))
    throw new InputError('domain.interval', 'must be [a, b] with a < b, of finite length');
  return stripOf([a, b]);
}

/** Drops a repeated closing point, which leaves the numbers of the edges as they were. */
function opened(ring: Point[]): Point[] {
  let end = ring.length;
  while (end > 3 && ring[end - 1][0] === ring[0][0] && ring[end - 1][1] === ring[0][1]) end--;
  return ring.slice(0, end);
}
