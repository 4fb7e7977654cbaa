import { checkDomain, checkPointCount } from '../../core/mesh/generate/check-domain';
import { pointInside } from '../../core/mesh/generate/drawing';
import { EdgeIndex, edgesOf, ringsAround } from '../../core/mesh/generate/edge-index';
import { facesOf } from '../../core/mesh/generate/faces';
import { distanceToEdge, resolutionOf, signedArea, vertexAt } from '../../core/mesh/generate/plane';
import { next, NONE, previous, triangleOf, type Mesh } from '../../core/mesh/mesh';
import type { Domain, Point } from '../../core/scenario';
import { FILE, refuseApart } from './geometry';

/** The names for the tags of a mesh. Tag 0 has none. */
interface Names {
  region: (tag: number) => string;
  part: (tag: number) => string;
}

/** A corner of a ring, with the tag of the edge that starts there. */
interface Corner {
  point: Point;
  tag: number;
}

const UNNAMED = 'unnamed';

/** The domain that a mesh covers, with regions and parts that tag it by position as it is tagged now. */
export function traceDomain(mesh: Mesh, names: Names, notes: string[]): Domain {
  const pieces = facesOf(mesh, () => false);
  if (pieces.length > 1) refuseApart(centreOf(mesh, pieces[1][0]));
  const resolution = resolutionOf(Array.from(mesh.boundarySides, (side) => startOf(mesh, side)));
  const trace = (sides: Iterable<number>, tagOf: (side: number) => number): Corner[][] =>
    loopsOf(mesh, sides)
      .map((loop) =>
        straightened(
          loop.map((side) => ({ point: startOf(mesh, side), tag: tagOf(side) })),
          resolution,
        ),
      )
      .sort((p, q) => signedArea(pointsOf(q)) - signedArea(pointsOf(p)));

  const [outline, ...inner] = trace(mesh.boundarySides, (side) => mesh.sides[side]);
  const rings = [outline, ...inner.sort((p, q) => lowerLeftFirst(p[0], q[0]))];
  const parts = rings.flatMap((corners, ring) =>
    [...new Set(corners.map(({ tag }) => tag))]
      .filter((tag) => tag !== 0)
      .map((tag) => ({
        name: names.part(tag),
        ring,
        edges: corners.flatMap((corner, edge) => (corner.tag === tag ? [edge] : [])),
      })),
  );

  // Each patch of one tag is taken with its gaps filled. Larger ones come first, so those in the gaps win.
  const isBorder = (side: number): boolean =>
    mesh.twins[side] === NONE ||
    mesh.regions[triangleOf(side)] !== mesh.regions[triangleOf(mesh.twins[side])];
  const faces = facesOf(mesh, isBorder);
  checkPointCount(FILE, faces.length);
  const patches = faces
    .map((face) => {
      const sides = face.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2].filter(isBorder));
      const polygon = pointsOf(trace(sides, () => 0)[0]);
      return {
        tag: mesh.regions[face[0]],
        polygon,
        area: signedArea(polygon),
        inside: centreOf(mesh, face[0]),
      };
    })
    .sort((p, q) => q.area - p.area || p.tag - q.tag);
  const tagged = new EdgeIndex(edgesOf(patches.filter(({ tag }) => tag !== 0).map(({ polygon }) => polygon)));
  const needed = patches.filter(({ tag, inside }) => tag !== 0 || ringsAround(tagged, inside).length > 0);
  if (needed.some(({ tag }) => tag === 0))
    notes.push(`What a region encloses but does not include is the region “${UNNAMED}”.`);
  const regions = needed.map(({ tag, polygon }) => ({
    name: tag === 0 ? UNNAMED : names.region(tag),
    polygon,
  }));

  const [outer, ...holes] = rings.map(pointsOf);
  const domain = { outer, holes, regions, parts };
  checkDomain(domain);
  return domain;
}

const startOf = ({ vertices, triangles }: Mesh, side: number): Point =>
  vertexAt(vertices, triangles[next(side)]);
const centreOf = (mesh: Mesh, t: number): Point =>
  pointInside(startOf(mesh, 3 * t), startOf(mesh, 3 * t + 1), startOf(mesh, 3 * t + 2));
const pointsOf = (corners: Corner[]): Point[] => corners.map(({ point }) => point);
const lowerLeftFirst = ({ point: p }: Corner, { point: q }: Corner): number => p[0] - q[0] || p[1] - q[1];

/** Chains the sides round a connected set of triangles into loops, none of which passes a vertex twice. */
function loopsOf({ triangles }: Mesh, sides: Iterable<number>): number[][] {
  const leaving = new Map<number, number[]>();
  for (const side of sides)
    leaving.set(triangles[next(side)], [...(leaving.get(triangles[next(side)]) ?? []), side]);
  const loops: number[][] = [];
  for (const unused of leaving.values()) {
    const path: number[] = [];
    const placeInPath = new Map<number, number>();
    for (let side = unused.pop(); side !== undefined; side = leaving.get(triangles[previous(side)])?.pop()) {
      placeInPath.set(triangles[next(side)], path.push(side) - 1);
      const start = placeInPath.get(triangles[previous(side)]);
      if (start === undefined) continue;
      const loop = path.splice(start);
      for (const closed of loop) placeInPath.delete(triangles[next(closed)]);
      loops.push(loop);
    }
  }
  return loops;
}

/** Keeps the corners where the direction or the tag changes, starting from the leftmost. */
function straightened(corners: Corner[], resolution: number): Corner[] {
  const at = (i: number): Corner => corners.at(i % corners.length)!;
  const liesBetween = (before: number, i: number, after: number): boolean =>
    distanceToEdge(at(before).point, at(after).point, at(i).point) <= resolution / 2;
  const bends = [...corners.keys()].filter(
    (i) => at(i - 1).tag !== at(i).tag || !liesBetween(i - 1, i, i + 1),
  );
  if (bends.length < 3) return corners;
  const kept = bends.flatMap((from, k) => {
    const to = bends[k + 1] ?? bends[0] + corners.length;
    const run = Array.from({ length: to - from }, (_, i) => from + i);
    // Many bends too slight to notice may add up to a curve.
    return run.every((i) => liesBetween(from, i, to)) ? [at(from)] : run.map(at);
  });
  const first = kept.indexOf(kept.toSorted(lowerLeftFirst)[0]);
  return [...kept.slice(first), ...kept.slice(0, first)];
}
