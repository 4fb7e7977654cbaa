import { checkPointCount } from '../../core/mesh/generate/check-domain';
import { arrange, type Line } from '../../core/mesh/generate/delaunay/arrangement';
import { OUTSIDE, withoutOutside } from '../../core/mesh/generate/delaunay/carve';
import { constrainedDelaunay } from '../../core/mesh/generate/delaunay/constrain';
import { facesOf } from '../../core/mesh/generate/faces';
import { extentOf, resolutionOf, roundOff } from '../../core/mesh/generate/plane';
import { locate } from '../../core/mesh/locate';
import { connect, NONE, triangleOf } from '../../core/mesh/mesh';
import type { Point } from '../../core/scenario';
import { checkLength, counted, FILE, refuse, type Geometry } from './geometry';
import { Lines } from './lines';
import { traceDomain } from './trace-domain';

/** Triangle's planar graph. A seed marks the face that holds it, with a region's attribute or as a hole (null). */
interface Graph {
  lines: Line[];
  seeds: { point: Point; attribute: number | null }[];
  nUnused: number;
}

const withoutComments = (text: string): string => text.replace(/#.*/g, '');

/** “count 2 attributes markers”, then vertex 0 or 1; or no vertices and then the count of segments. */
export function looksLikePoly(text: string): boolean {
  const [first, second = []] = withoutComments(text)
    .trim()
    .split(/\n\s*/, 2)
    .map((line) => line.trim().split(/\s+/));
  if (!/^\d+ 2 \d+ [01]$/.test(first.join(' '))) return false;
  return first[0] === '0'
    ? second.length <= 2
    : Number(first[0]) >= 3 && second.length >= 3 && /^[01]$/.test(second[0]);
}

/** Segment markers become parts and regional attributes regions. */
export function readPoly(text: string): Geometry {
  checkLength('a .poly file', text.length);
  const { lines, seeds, nUnused } = readGraph(new Lines(withoutComments(text)));
  const ends = lines.flatMap(({ a, b }) => [a, b]);
  if (!(extentOf(ends) > Math.max(1e4 * roundOff(ends), 1e-50) && extentOf(ends) < 1e50)) {
    refuse('its segments enclose no area that can be computed with');
  }
  const arrangement = arrange(lines, resolutionOf(ends));
  const whole = constrainedDelaunay(arrangement);
  const faces = facesOf(whole, (side) => whole.segments[side] !== NONE);
  const faceOf = new Map(faces.flatMap((face) => face.map((t) => [t, face])));
  const paint = (triangle: number, region: number): void => {
    if (whole.regions[triangle] !== OUTSIDE) for (const t of faceOf.get(triangle)!) whole.regions[t] = region;
  };
  paint(triangleOf(whole.cornerAt[whole.nVertices - 1]), OUTSIDE);
  const attributes = [...new Set([0, ...seeds.map(({ attribute }) => attribute)])];
  const cover = whole.toTriangulation(() => 0);
  for (const { point, attribute } of seeds) {
    const found = locate(cover, ...point);
    if (found) paint(found.triangle, attribute === null ? OUTSIDE : attributes.indexOf(attribute));
  }

  const inside = withoutOutside(whole, arrangement.points);
  if (inside.nTriangles === 0)
    refuse('its segments enclose no area; the outline may be open, or a hole point inside it');
  const mesh = connect(inside.toTriangulation((segment) => arrangement.segments[segment].part));
  const idle = new Set(arrangement.segments.keys());
  mesh.twins.forEach((twin, side) => {
    if (twin === NONE || mesh.regions[triangleOf(side)] !== mesh.regions[triangleOf(twin)])
      idle.delete(inside.segments[side]);
  });
  const notes: string[] = [];
  if (idle.size > 0)
    notes.push(
      `Left out ${counted(idle.size, 'segment')} on neither the boundary nor the border of a region.`,
    );
  if (nUnused > 0) notes.push(`Left out ${counted(nUnused, 'point')} at which no segment ends.`);
  const markers = [...new Set([0, ...lines.map(({ part }) => part)])];
  for (const side of mesh.boundarySides) mesh.sides[side] = markers.indexOf(mesh.sides[side]);
  const names = {
    region: (tag: number) => `region ${attributes[tag]}`,
    part: (tag: number) => `boundary ${markers[tag]}`,
  };
  return { domain: traceDomain(mesh, names, notes), notes };
}

function readGraph(lines: Lines): Graph {
  const rows = (count: number, what: string, atLeast: number): number[][] => {
    checkPointCount(FILE, lines.count(count));
    return Array.from({ length: count }, () => lines.numbers(what, atLeast));
  };
  const [nVertices, dimension = 2] = lines.numbers('the number of vertices', 1);
  if (nVertices === 0)
    refuse('its vertices are in a separate .node file; put that file’s lines in place of the first line');
  if (dimension !== 2) lines.refuse(`the dimension must be 2, not ${dimension}`);
  const points = new Map(
    rows(nVertices, 'a vertex', 3).map(([number, x, y]): [number, Point] => [number, [x, y]]),
  );
  if (points.size < nVertices) refuse('two vertices have the same number');

  const [nSegments, hasMarkers] = lines.numbers('the number of segments', 1);
  if (nSegments === 0) lines.refuse('there are no segments, so there is no outline');
  const unused = new Set(points.keys());
  const segments = rows(nSegments, 'a segment', 3).map(([number, from, to, marker = 0]): Line => {
    const [a, b] = [from, to].map((end) => {
      unused.delete(end);
      return points.get(end) ?? refuse(`segment ${number} names vertex ${end}, which does not exist`);
    });
    return { a, b, part: hasMarkers ? marker | 0 : 0 };
  });

  const holes = rows(lines.numbers('the number of holes', 1)[0], 'a hole', 3);
  const regions = lines.isAtEnd ? [] : rows(lines.numbers('the number of regions', 1)[0], 'a region', 4);
  const seeds: Graph['seeds'] = [
    ...holes.map(([, x, y]) => ({ point: [x, y] as Point, attribute: null })),
    ...regions.map(([, x, y, attribute]) => ({ point: [x, y] as Point, attribute })),
  ];
  return { lines: segments, seeds, nUnused: unused.size };
}
