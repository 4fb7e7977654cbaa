import { orient2d } from 'robust-predicates';
import { connect, next, NONE, previous, type Triangulation } from '../../src/core/mesh/mesh';
import type { Domain, Point } from '../../src/core/scenario';

/**
 * Throws unless the triangulation is as mesh.ts describes it. Given a domain, it must also cover just that,
 * with the right area in each region and the right length in each part. It shares no geometry with the mesher.
 */
export function checkMesh(triangulation: Triangulation, domain?: Domain): void {
  checkTopology(triangulation);
  if (domain) checkAgainst(triangulation, domain);
}

function demand(holds: boolean, fault: string, where: unknown = ''): void {
  if (!holds) throw new Error(`Invalid mesh: ${fault} ${where}`);
}

export const cornersOf = ({ vertices, triangles }: Triangulation, t: number): Point[] =>
  [0, 1, 2].map((i) => [vertices[2 * triangles[3 * t + i]], vertices[2 * triangles[3 * t + i] + 1]]);

const areaOf = ([a, b, c]: Point[]) => -orient2d(a[0], a[1], b[0], b[1], c[0], c[1]) / 2;
const lengthOf = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The lengths of sides 0, 1 and 2. */
export function sideLengths(mesh: Triangulation, t: number): number[] {
  const [a, b, c] = cornersOf(mesh, t);
  return [lengthOf(b, c), lengthOf(c, a), lengthOf(a, b)];
}

/** In degrees: of one triangle, or of all. */
export function smallestAngle(mesh: Triangulation, t?: number): number {
  if (t === undefined)
    return mesh.regions.reduce((least, _, i) => Math.min(least, smallestAngle(mesh, i)), 60);
  const [, middle, longest] = sideLengths(mesh, t).sort((p, q) => p - q);
  return (Math.asin((2 * areaOf(cornersOf(mesh, t))) / (middle * longest)) * 180) / Math.PI;
}

function checkTopology(triangulation: Triangulation): void {
  const { triangles, regions, sides, twins, nVertices, nTriangles } = connect(triangulation);
  demand(
    nTriangles > 0 && regions.length === nTriangles && sides.length === triangles.length,
    'array lengths',
  );
  for (let t = 0; t < nTriangles; t++)
    demand(areaOf(cornersOf(triangulation, t)) > 0, 'not counter-clockwise', t);

  const degree = new Int32Array(nVertices);
  const start = new Int32Array(nVertices).fill(NONE);
  for (let side = 0; side < triangles.length; side++) {
    const twin = twins[side];
    demand(
      (twin === NONE) === (sides[side] !== NONE),
      'a hanging node or a wrong boundary tag at side',
      side,
    );
    const isPaired = twins[twin] === side && triangles[next(side)] === triangles[previous(twin)];
    demand(twin === NONE || isPaired, 'triangles overlap at side', side);
    const vertex = triangles[next(side)];
    degree[vertex]++;
    if (twin === NONE || start[vertex] === NONE) start[vertex] = next(side);
  }
  for (let vertex = 0; vertex < nVertices; vertex++) {
    demand(degree[vertex] > 0, 'unused vertex', vertex);
    let fan = 1;
    for (let side = twins[next(start[vertex])]; side !== NONE && next(side) !== start[vertex]; fan++) {
      side = twins[previous(side)];
    }
    demand(fan === degree[vertex], 'several fans at vertex', vertex);
  }
}

function checkAgainst(mesh: Triangulation, domain: Domain): void {
  const rings = [domain.outer, ...domain.holes];
  const extent = Math.max(...domain.outer.map((point) => lengthOf(point, domain.outer[0])));
  const slack = 1e-9 * extent + 1e-14 * Math.max(...domain.outer.flat().map(Math.abs));

  const areas = regionAreas(domain);
  const lengths = Array.from({ length: domain.parts.length + 1 }, () => 0);
  rings.forEach((points, ring) =>
    points.forEach((point, edge) => {
      const part = domain.parts.findLastIndex((entry) => entry.ring === ring && entry.edges.includes(edge));
      lengths[part + 1] += lengthOf(point, points[(edge + 1) % points.length]);
    }),
  );
  const perimeter = lengths.reduce((sum, length) => sum + length);
  mesh.regions.forEach((region, t) => {
    demand(region in areas, 'unknown region', region);
    areas[region] -= areaOf(cornersOf(mesh, t));
    for (let i = 0; i < 3; i++) {
      const part = mesh.sides[3 * t + i];
      if (part === NONE) continue;
      demand(part in lengths, 'unknown part', part);
      lengths[part] -= sideLengths(mesh, t)[i];
    }
  });
  areas.forEach((rest, i) =>
    demand(Math.abs(rest) <= slack * perimeter, `region ${i} lacks an area of`, rest),
  );
  lengths.forEach((rest, i) => demand(Math.abs(rest) <= 10 * slack, `part ${i} lacks a length of`, rest));
}

/** By vertical slabs in which no two edges cross, so that the edges cut each slab into trapezia. */
function regionAreas({ outer, holes, regions }: Domain): number[] {
  const [x0, y0] = outer[0];
  const polygons = [outer, ...holes, ...regions.map(({ polygon }) => polygon)];
  const edges = polygons.flatMap((points, polygon) =>
    points.map((point, i) => {
      const [a, b] = [point, points[(i + 1) % points.length]].sort((p, q) => p[0] - q[0]);
      const [left, right] = [a[0] - x0, b[0] - x0];
      const height = (x: number) => a[1] - y0 + ((x - left) / (right - left)) * (b[1] - a[1]);
      return { left, right, height, region: Math.max(0, polygon - holes.length) };
    }),
  );
  const cuts = edges.flatMap(({ left, right }) => [left, right]);
  for (const border of edges.filter(({ region }) => region > 0)) {
    for (const edge of edges) {
      const [left, right] = [Math.max(border.left, edge.left), Math.min(border.right, edge.right)];
      const [atLeft, atRight] = [left, right].map((x) => border.height(x) - edge.height(x));
      if (left < right && atLeft * atRight < 0)
        cuts.push(left + ((right - left) * atLeft) / (atLeft - atRight));
    }
  }
  const xs = [...new Set(cuts)].sort((p, q) => p - q);
  const areas = Array.from({ length: regions.length + 1 }, () => 0);
  for (let i = 1; i < xs.length; i++) {
    const x = (xs[i - 1] + xs[i]) / 2;
    const stack = edges.filter(({ left, right }) => left <= xs[i - 1] && xs[i] <= right);
    stack.sort((p, q) => p.height(x) - q.height(x));
    // Entry 0 says whether we are in the domain.
    const isIn = areas.map(() => false);
    stack.slice(0, -1).forEach(({ region, height }, j) => {
      isIn[region] = !isIn[region];
      if (isIn[0])
        areas[isIn.lastIndexOf(true)] += (xs[i] - xs[i - 1]) * (stack[j + 1].height(x) - height(x));
    });
  }
  return areas;
}
