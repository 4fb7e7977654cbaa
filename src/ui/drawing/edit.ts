import type { Domain, Point } from '../../core/scenario';
import { decadeOf, roundTo } from '../../view/numbers';
import { freshName } from './parts';
import type { Role } from './settings';
import { regionOf, roleOf, shapesOf, wholeShape, type Item } from './shapes';

/** An edited domain, and what is selected in it. */
export interface Edit {
  domain: Domain;
  selection: Item | null;
}

function withShape(domain: Domain, shape: number, points: Point[]): Domain {
  const role = roleOf(domain, shape);
  if (role === 'outer') return { ...domain, outer: points };
  if (role === 'hole') return { ...domain, holes: domain.holes.with(shape - 1, points) };
  const region = regionOf(domain, shape);
  return { ...domain, regions: domain.regions.with(region, { ...domain.regions[region], polygon: points }) };
}

/** Gives each edge of a ring its new numbers: none, one or two. Emptied parts vanish. */
function renumber(domain: Domain, ring: number, successors: (edge: number) => number[]): Domain {
  const parts = domain.parts.map((part) =>
    part.ring === ring ? { ...part, edges: part.edges.flatMap(successors) } : part,
  );
  return { ...domain, parts: parts.filter(({ edges }) => edges.length > 0) };
}

/** A sum of decimals that stays a short decimal: 0.1 + 0.2 is 0.3. */
const add = (a: number, b: number): number =>
  a === 0 || b === 0 ? a + b : roundTo(a + b, 1e-14 * decadeOf(Math.max(Math.abs(a), Math.abs(b))));

export const shifted = ([x, y]: Point, [dx, dy]: Point): Point => [add(x, dx), add(y, dy)];

export const movePoint = (domain: Domain, { shape, index }: Item, to: Point): Domain =>
  withShape(domain, shape, shapesOf(domain)[shape].with(index, to));

/** Moves a point, both ends of an edge or a whole shape. */
export function moveBy(domain: Domain, { kind, shape, index }: Item, offset: Point): Domain {
  const points = shapesOf(domain)[shape];
  const moves = (i: number): boolean =>
    kind === 'shape' || i === index || (kind === 'edge' && i === (index + 1) % points.length);
  return withShape(
    domain,
    shape,
    points.map((point, i) => (moves(i) ? shifted(point, offset) : point)),
  );
}

/** Splits an edge. Both halves stay in its part. */
export function insertPoint(
  domain: Domain,
  { shape, index }: Item,
  point: Point,
): Edit & { selection: Item } {
  const longer = withShape(domain, shape, shapesOf(domain)[shape].toSpliced(index + 1, 0, point));
  return {
    domain: renumber(longer, shape, (edge) =>
      edge < index ? [edge] : edge === index ? [edge, edge + 1] : [edge + 1],
    ),
    selection: { kind: 'point', shape, index: index + 1 },
  };
}

/** The two edges at the point become one, in the part of the first. */
function deletePoint(domain: Domain, { shape, index }: Item): Edit {
  const points = shapesOf(domain)[shape].toSpliced(index, 1);
  return {
    domain: renumber(withShape(domain, shape, points), shape, (edge) =>
      edge < index ? [edge] : edge === index ? [] : [edge - 1],
    ),
    selection: { kind: 'point', shape, index: index % points.length },
  };
}

function deleteShape(domain: Domain, shape: number): Domain {
  if (roleOf(domain, shape) === 'region')
    return { ...domain, regions: domain.regions.toSpliced(regionOf(domain, shape), 1) };
  const parts = domain.parts
    .filter(({ ring }) => ring !== shape)
    .map((part) => (part.ring > shape ? { ...part, ring: part.ring - 1 } : part));
  return { ...domain, holes: domain.holes.toSpliced(shape - 1, 1), parts };
}

/** The outline must stay, and every shape needs three points. */
export const canDelete = (domain: Domain, { kind, shape }: Item): boolean =>
  kind === 'point' ? shapesOf(domain)[shape].length > 3 : kind === 'shape' && shape > 0;

export function deleteItem(domain: Domain, item: Item): Edit {
  return item.kind === 'point'
    ? deletePoint(domain, item)
    : { domain: deleteShape(domain, item.shape), selection: null };
}

/** A new outline starts a new domain: the holes, regions and parts of the old one would not fit it. */
export function addShape(domain: Domain, role: Role, points: Point[]): Edit {
  const { holes, regions } = domain;
  if (role === 'outer')
    return { domain: { outer: points, holes: [], regions: [], parts: [] }, selection: null };
  if (role === 'hole')
    return { domain: { ...domain, holes: [...holes, points] }, selection: wholeShape(holes.length + 1) };
  return {
    domain: { ...domain, regions: [...regions, { name: freshName(domain, 'region'), polygon: points }] },
    selection: wholeShape(holes.length + regions.length + 1),
  };
}
