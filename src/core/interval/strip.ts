// A problem on an interval is shown on a thin rectangle, so that the page draws it as it draws any other.
import type { Domain, MeshSettings, Point } from '../scenario';

export type Interval = [number, number];

const HALF_HEIGHT = 1 / 16;

export function stripOf([a, b]: Interval): Domain {
  const y = HALF_HEIGHT * (b - a);
  return {
    interval: [a, b],
    outer: [
      [a, -y],
      [b, -y],
      [b, y],
      [a, y],
    ],
    holes: [],
    regions: [],
    parts: [
      { name: 'left', ring: 0, edges: [3] },
      { name: 'right', ring: 0, edges: [1] },
    ],
  };
}

/** Null in two dimensions, and once the strip has been drawn on. */
export function intervalOf({ interval, outer, holes, regions, parts }: Domain): Interval | null {
  if (!interval || holes.length + regions.length > 0) return null;
  const strip = stripOf([outer[0][0], outer[1][0]]);
  const outline = (points: Point[], named: Domain['parts']): string =>
    JSON.stringify([points, named.map(({ name, ring, edges }) => [name, ring, edges]).sort()]);
  return outline(outer, parts) === outline(strip.outer, strip.parts) ? interval : null;
}

/** Of the first mesh. No mesh is given on an interval. */
export const countCells = ([a, b]: Interval, mesh: MeshSettings): number =>
  mesh.kind === 'delaunay'
    ? Math.max(1, Math.ceil((b - a) / mesh.size - 1e-9))
    : mesh.kind === 'grid'
      ? mesh.nx
      : 1;
