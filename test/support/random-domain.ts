import fc from 'fast-check';
import type { Domain, Point } from '../../src/core/scenario';

/** Steps of 1/1000 keep shrunk cases readable, and away from the denormal numbers that fc.double favours. */
const real = (low: number, high: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((i) => low + ((high - low) * i) / 1000);

/** A polygon round a centre, in either orientation. With 5 points or more it holds the disc of radius 0.55 `least`. */
const star = (x: number, y: number, least: number, most: number, minLength: number, maxLength: number) =>
  fc
    .tuple(
      fc.array(fc.tuple(real(-0.25, 0.25), real(least, most)), { minLength, maxLength }),
      real(0, 7),
      fc.boolean(),
    )
    .map(([spokes, phase, clockwise]) =>
      spokes.map(([jitter, radius], i): Point => {
        const angle =
          phase + ((clockwise ? -2 : 2) * Math.PI * (i + (minLength > 3 ? 1 : 0.5) * jitter)) / spokes.length;
        return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
      }),
    );

/** Columns of different heights: edges parallel to the axes, re-entrant corners and collinear points. */
const skyline = fc.array(fc.constantFrom(0.5, 0.75, 1), { minLength: 1, maxLength: 4 }).map((heights) => {
  const top = heights.flatMap((height, i): Point[] => [
    [1 - (2 * i) / heights.length, height],
    [1 - (2 * (i + 1)) / heights.length, height],
  ]);
  const distinct = top.filter((point, i) => String(point) !== String(top[i - 1]));
  return [[-1, -1], [1, -1], ...distinct] as Point[];
});

const holes = fc
  .tuple(star(-0.18, 0, 0.08, 0.15, 3, 6), star(0.18, 0, 0.08, 0.15, 3, 6), fc.integer({ min: 0, max: 2 }))
  .map(([left, right, count]) => [left, right].slice(0, count));

/** Anywhere, so that it may cross the boundary; or with two corners on an edge of the outline, up to round-off. */
function region(outer: Point[]) {
  const free = fc.tuple(real(-0.8, 0.8), real(-0.8, 0.8)).chain(([x, y]) => star(x, y, 0.3, 0.6, 3, 5));
  const snapped = fc
    .tuple(
      fc.nat(outer.length - 1),
      fc.constantFrom(0, 0.1, 1 / 3),
      fc.constantFrom(0.6, 0.7, 1),
      real(0.2, 0.8),
    )
    .map(([edge, from, to, depth]): Point[] => {
      const [a, b] = [outer[edge], outer[(edge + 1) % outer.length]];
      const at = (s: number): Point => [(1 - s) * a[0] + s * b[0], (1 - s) * a[1] + s * b[1]];
      const [x, y] = at(0.5);
      const inward = a[0] * b[1] > a[1] * b[0] ? depth : -depth;
      return [at(from), at(to), [x + inward * (a[1] - b[1]), y + inward * (b[0] - a[0])]];
    });
  return fc.oneof(free, snapped);
}

function part(rings: Point[][]) {
  return fc
    .nat(rings.length - 1)
    .chain((ring) =>
      fc.subarray([...rings[ring].keys()], { minLength: 1 }).map((edges) => ({ ring, edges })),
    );
}

/**
 * Valid domains within [−1, 1]², with up to 2 holes, 2 regions (`region1`, …) and 3 parts (`part1`, …).
 * A region may be hidden or outside, and a part may be overridden by a later one.
 */
export const randomDomain: fc.Arbitrary<Domain> = fc
  .tuple(fc.oneof(star(0, 0, 0.65, 1, 5, 12), skyline), holes)
  .chain(([outer, holes]) =>
    fc
      .tuple(fc.array(region(outer), { maxLength: 2 }), fc.array(part([outer, ...holes]), { maxLength: 3 }))
      .map(([regions, parts]) => ({
        outer,
        holes,
        regions: regions.map((polygon, i) => ({ name: `region${i + 1}`, polygon })),
        parts: parts.map((entry, i) => ({ name: `part${i + 1}`, ...entry })),
      })),
  );

/** The domain scaled about the origin, then shifted. */
export function moved(domain: Domain, scale: number, [dx, dy]: Point = [0, 0]): Domain {
  const move = (ring: Point[]) => ring.map(([x, y]): Point => [scale * x + dx, scale * y + dy]);
  return {
    outer: move(domain.outer),
    holes: domain.holes.map(move),
    regions: domain.regions.map(({ name, polygon }) => ({ name, polygon: move(polygon) })),
    parts: domain.parts,
  };
}
