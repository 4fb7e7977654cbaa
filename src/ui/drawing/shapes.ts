import type { Domain, Point } from '../../core/scenario';
import type { Role } from './settings';

/** Shapes are numbered: the outline, the holes, then the regions. So ring i is shape i. */
export const shapesOf = ({ outer, holes, regions }: Domain): Point[][] => [
  outer,
  ...holes,
  ...regions.map(({ polygon }) => polygon),
];

export const roleOf = ({ holes }: Domain, shape: number): Role =>
  shape === 0 ? 'outer' : shape <= holes.length ? 'hole' : 'region';

/** The index in `regions` of a shape that is one. */
export const regionOf = ({ holes }: Domain, shape: number): number => shape - holes.length - 1;

export const endsOf = (points: Point[], edge: number): [Point, Point] => [
  points[edge],
  points[(edge + 1) % points.length],
];

/** Something that can be selected: a whole shape, or its point or edge of that index. */
export interface Item {
  kind: 'shape' | 'point' | 'edge';
  shape: number;
  index: number;
}

export const wholeShape = (shape: number): Item => ({ kind: 'shape', shape, index: 0 });

export const exists = (domain: Domain, { shape, index }: Item): boolean =>
  index < (shapesOf(domain)[shape]?.length ?? 0);

export function nameOf(domain: Domain, { kind, shape, index }: Item): string {
  const role = roleOf(domain, shape);
  const owner =
    role === 'outer'
      ? 'Outline'
      : role === 'hole'
        ? `Hole ${shape}`
        : domain.regions[regionOf(domain, shape)].name;
  return kind === 'shape' ? owner : `${owner}, ${kind} ${index + 1}`;
}

/** By the parity of the edges that a ray to the right crosses. */
export function contains(polygon: Point[], [x, y]: Point): boolean {
  let inside = false;
  for (let edge = 0; edge < polygon.length; edge++) {
    const [[ax, ay], [bx, by]] = endsOf(polygon, edge);
    if (ay > y !== by > y && x - ax < ((y - ay) / (by - ay)) * (bx - ax)) inside = !inside;
  }
  return inside;
}
