import { formatPoint, InputError } from '../../input-error';
import { grouped, limits } from '../../limits';
import type { Domain, Point } from '../../scenario';
import { EdgeIndex, edgesOf, ringsAround, type RingEdge } from './edge-index';
import { boxOf, crossing, distance, distanceToEdge, extentOf, resolutionOf, roundOff } from './plane';

interface Polygon {
  field: string;
  name: string;
  points: Point[];
}

/** The circle test multiplies four lengths, which must neither overflow nor underflow. */
const LARGEST = 1e50;

/** Throws an InputError unless the domain is a polygon with holes whose regions and parts make sense. */
export function checkDomain({ outer, holes, regions, parts }: Domain): void {
  const rings: Polygon[] = [
    { field: 'domain.outer', name: 'the outline', points: outer },
    ...holes.map((points, i) => ({ field: `domain.holes[${i}]`, name: `hole ${i + 1}`, points })),
  ];
  const patches: Polygon[] = regions.map(({ name, polygon }, i) => ({
    field: `domain.regions[${i}].polygon`,
    name: `region “${name}”`,
    points: polygon,
  }));
  const polygons = [...rings, ...patches];
  checkPointCount(
    'domain',
    polygons.reduce((sum, { points }) => sum + points.length, 0),
  );
  polygons.forEach(checkCoordinates);
  const resolution = resolutionOf(outer);
  for (const polygon of polygons) checkShape(polygon, resolution);
  if (roundOff(outer) > 1e-4 * extentOf(outer) || extentOf(outer) < 1 / LARGEST) {
    refuse(rings[0], 'is too small for the precision of its coordinates', outer[0]);
  }
  checkNesting(rings, checkContacts(rings, resolution));
  for (const patch of patches) checkContacts([patch], resolution);
  parts.forEach((part, i) => checkPart(part, `domain.parts[${i}]`, rings));
}

export function checkPointCount(field: string, count: number): void {
  if (count <= limits.points) return;
  const most = grouped(limits.points);
  throw new InputError(field, `there are more than ${most} points, the most that a drawing may have`);
}

function refuse({ field, name }: Polygon, fault: string, point: Point): never {
  throw new InputError(field, `${name} ${fault} at ${formatPoint(...point)}`, { point });
}

function checkCoordinates({ field, name, points }: Polygon): void {
  if (points.length < 3) {
    throw new InputError(field, `${name} needs at least 3 points, and has ${points.length}`, {
      point: points[0],
    });
  }
  const wild = points.findIndex(([x, y]) => !(Math.abs(x) <= LARGEST && Math.abs(y) <= LARGEST));
  if (wild >= 0) {
    throw new InputError(`${field}[${wild}]`, `coordinates must be numbers between −1e50 and 1e50`);
  }
}

function checkShape(polygon: Polygon, resolution: number): void {
  const { points } = polygon;
  const [first] = points;
  points.forEach((point, i) => {
    if (distance(point, points[(i + 1) % points.length]) <= resolution) {
      refuse(polygon, 'repeats a point', point);
    }
  });
  const farthest = (from: Point): Point =>
    points.reduce((best, point) => (distance(from, point) > distance(from, best) ? point : best));
  const a = farthest(first);
  const b = farthest(a);
  if (points.every((point) => distanceToEdge(a, b, point) <= resolution)) {
    refuse(polygon, 'has no area: its points lie on one line, which starts', a);
  }
}

/** No edge may cross another, and no corner may lie on an edge other than its own two. */
function checkContacts(polygons: Polygon[], resolution: number): EdgeIndex<RingEdge> {
  const index = new EdgeIndex(edgesOf(polygons.map(({ points }) => points)));
  const blame = (one: RingEdge, other: RingEdge, verb: string, point: Point): never => {
    const [earlier, later] = [Math.min(one.ring, other.ring), Math.max(one.ring, other.ring)];
    refuse(polygons[later], `${verb} ${earlier === later ? 'itself' : polygons[earlier].name}`, point);
  };
  for (const edge of index.edges) {
    const before = (edge.index || polygons[edge.ring].points.length) - 1;
    for (const other of index.within(boxOf([edge.a, edge.b], resolution))) {
      if (other === edge) continue;
      const endsHere = other.ring === edge.ring && other.index === before;
      if (!endsHere && distanceToEdge(other.a, other.b, edge.a) <= resolution) {
        blame(edge, other, 'touches', edge.a);
      }
      const point = crossing(edge.a, edge.b, other.a, other.b);
      if (point) blame(edge, other, 'crosses', point);
    }
  }
  return index;
}

function checkNesting(rings: Polygon[], index: EdgeIndex<RingEdge>): void {
  for (let hole = 1; hole < rings.length; hole++) {
    const [point] = rings[hole].points;
    const around = ringsAround(index, point).filter((ring) => ring !== hole);
    if (around[0] !== 0) refuse(rings[hole], 'lies outside the outline', point);
    if (around.length > 1) refuse(rings[hole], `lies inside ${rings[around[1]].name}`, point);
  }
}

function checkPart({ name, ring, edges }: Domain['parts'][number], field: string, rings: Polygon[]): void {
  if (!rings[ring]) {
    const known = rings.length === 1 ? 'there is only ring 0' : `the rings are 0 to ${rings.length - 1}`;
    throw new InputError(`${field}.ring`, `part “${name}” names ring ${ring}, but ${known}`);
  }
  const { points, name: owner } = rings[ring];
  const missing = edges.find((edge) => !points[edge]);
  if (missing !== undefined) {
    throw new InputError(
      `${field}.edges`,
      `part “${name}” names edge ${missing}, but ${owner} has edges 0 to ${points.length - 1}`,
      { point: points[0] },
    );
  }
}
