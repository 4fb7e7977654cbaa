// A cell round each vertex of a triangulation, with the barycentres of its triangles as corners. It is cut into
// sectors along the boundary and the borders of the regions, so the cells follow the drawing as the triangles do.
import { AffineMap } from '../mesh/affine-map';
import { Fan } from '../mesh/fan';
import { next, NONE, previous, triangleOf, type Mesh } from '../mesh/mesh';
import { FanWriter, type Tiling } from './tiling';

/**
 * The widest sector, and the widest angle at a hub. Below π, a vertex where cells meet has three of them to fit a
 * plane to. A wall needs no such plane, so there a sector may be straight, though not re-entrant.
 */
const WIDEST = 0.9 * Math.PI;
const WIDEST_AT_WALL = 1.1 * Math.PI;

/** `refine` cuts the given triangles. */
export function polygonsOf(primal: Mesh, refine: (mesh: Mesh, triangles: number[]) => Mesh): Tiling {
  const { nVertices, nTriangles, triangles, triangleEdges, edges, twins, regions, sides } = primal;
  const vertices = [...primal.vertices];
  const map = new AffineMap(primal);
  for (let triangle = 0; triangle < nTriangles; triangle++)
    vertices.push(map.moveTo(triangle).x(1 / 3, 1 / 3), map.y(1 / 3, 1 / 3));
  const isCut = cutsOf(primal, vertices);
  // An edge that is cut at either end has its midpoint as a node.
  const midpoints = new Int32Array(primal.nEdges).fill(NONE);
  isCut.forEach((cut, corner) => {
    const edge = triangleEdges[previous(corner)];
    if (!cut || midpoints[edge] !== NONE) return;
    midpoints[edge] = vertices.length / 2;
    vertices.push(
      ...[0, 1].map((d) => (vertices[2 * edges[2 * edge] + d] + vertices[2 * edges[2 * edge + 1] + d]) / 2),
    );
  });

  const fans = new FanWriter();
  const cellAt = new Int32Array(triangles.length);
  const fan = new Fan(primal);
  let cell = NONE;
  fan.forEachVertex((hub) => {
    fromFirstCut(fan.moveTo(hub), isCut).forEach((corner, i) => {
      if (i === 0 || isCut[corner]) cell = fans.startCell();
      cellAt[corner] = cell;
      const [entry, exit, triangle] = [previous(corner), next(corner), triangleOf(corner)];
      const [before, after] = [midpoints[triangleEdges[entry]], midpoints[triangleEdges[exit]]];
      const from = before === NONE ? nVertices + triangleOf(twins[entry]) : before;
      fans.add([hub, from, nVertices + triangle], [NONE, NONE, sides[entry]], regions[triangle]);
      if (after !== NONE)
        fans.add([hub, nVertices + triangle, after], [NONE, sides[exit], NONE], regions[triangle]);
    });
  });
  return {
    ...fans.finish(vertices),
    isNested: false,
    refine(markedCells) {
      const marked = new Set(markedCells);
      const touched = new Set<number>();
      cellAt.forEach((own, corner) => marked.has(own) && touched.add(triangleOf(corner)));
      return polygonsOf(refine(primal, [...touched]), refine);
    },
  };
}

/** The corners of a fan, starting where a sector does. */
function fromFirstCut(fan: Fan, isCut: Uint8Array): number[] {
  const corners = Array.from(fan.corners.subarray(0, fan.size));
  const start = Math.max(
    0,
    corners.findIndex((corner) => isCut[corner]),
  );
  return [...corners.slice(start), ...corners.slice(0, start)];
}

/** For each corner, whether a sector starts with its triangle. `points` has the vertices, then the barycentres. */
function cutsOf(primal: Mesh, points: number[]): Uint8Array {
  const { nVertices, triangles, twins, regions } = primal;
  /** Counter-clockwise from a to b, as seen from the hub. */
  const angle = (hub: number, a: number, b: number): number => {
    const [ax, ay] = [points[2 * a] - points[2 * hub], points[2 * a + 1] - points[2 * hub + 1]];
    const [bx, by] = [points[2 * b] - points[2 * hub], points[2 * b + 1] - points[2 * hub + 1]];
    return Math.PI - Math.atan2(ax * by - ay * bx, -ax * bx - ay * by);
  };
  const isCut = Uint8Array.from(triangles, (hub, corner) => {
    const twin = twins[previous(corner)];
    const [own, other] = [triangleOf(corner), triangleOf(twin)];
    return Number(
      twin === NONE ||
        regions[own] !== regions[other] ||
        angle(hub, nVertices + other, nVertices + own) > WIDEST,
    );
  });

  /** Halves a sector until its parts are narrow enough, or single triangles. */
  function narrow(sector: number[], widest: number): void {
    let total = 0;
    const reached = sector.map(
      (corner) => (total += angle(triangles[corner], triangles[next(corner)], triangles[previous(corner)])),
    );
    if (total <= widest || sector.length === 1) return;
    const misses = reached.slice(0, -1).map((sum) => Math.abs(sum - total / 2));
    const middle = misses.indexOf(Math.min(...misses)) + 1;
    isCut[sector[middle]] = 1;
    narrow(sector.slice(0, middle), widest);
    narrow(sector.slice(middle), widest);
  }
  const fan = new Fan(primal);
  fan.forEachVertex((hub) => {
    const corners = fromFirstCut(fan.moveTo(hub), isCut);
    const starts = corners.flatMap((corner, i) => (isCut[corner] ? [i] : []));
    const widest = fan.isClosed ? WIDEST : WIDEST_AT_WALL;
    starts.forEach((start, k) => narrow(corners.slice(start, starts[k + 1]), widest));
  });
  return isCut;
}
