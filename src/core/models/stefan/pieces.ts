// The children of the new mesh, cut along the old one: triangles on which the flux and both time levels are linear.
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { valuesAtVertices } from '../../fem/transfer';
import { AffineMap } from '../../mesh/affine-map';
import { counterparts, overlay, type ForestMesh } from '../../mesh/forest';
import { SIX_WAY, SPLIT_POINTS } from '../../mesh/submesh';
import { CHILDREN } from './volumes';

/** A continuous piecewise linear enthalpy. */
export interface Level {
  mesh: ForestMesh;
  /** At the vertices. */
  values: Float64Array;
  field: PiecewisePolynomial;
}

export interface Pieces {
  /** The first piece of each triangle, and their number at the end. */
  starts: Int32Array;
  children: Int32Array;
  areas: Float64Array;
  /** ξ and η of the three corners of each, in its triangle of the new mesh. */
  corners: Float64Array;
  /** The old enthalpy at those corners, and its gradient on each piece. */
  old: Float64Array;
  oldSlopes: Float64Array;
  /** The old enthalpy at the vertices of the new mesh. */
  oldAtVertices: Float64Array;
}

/** ξ, η and the old enthalpy. */
type Corner = number[];

const WHOLE = Float64Array.from(SIX_WAY.flat().flatMap((point) => SPLIT_POINTS[point]));
/** A piece with less than this share of the triangle that it is cut from is round-off. */
const SLIVER = 1e-14;

const turn = (a: Corner, b: Corner, c: Corner): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** What lies to the left of the line from a to b, of a convex polygon. */
function leftOf(polygon: Corner[], a: Corner, b: Corner): Corner[] {
  const kept: Corner[] = [];
  polygon.forEach((from, k) => {
    const to = polygon[(k + 1) % polygon.length];
    const [here, there] = [turn(a, b, from), turn(a, b, to)];
    if (here >= 0) kept.push(from);
    if (here * there < 0)
      kept.push(from.map((value, d) => value + (here / (here - there)) * (to[d] - value)));
  });
  return kept;
}

/** The triangles that a part of a triangle has in common with one of its children. */
function withinChild(part: Corner[], child: number): Corner[][] {
  const [vertex, first, second] = SIX_WAY[child].map((point) => SPLIT_POINTS[point]);
  // The child's third side lies on the triangle's own.
  const inCell = leftOf(part, first, second);
  const common = child % 2 === 0 ? leftOf(inCell, second, vertex) : leftOf(inCell, vertex, first);
  return common.slice(2).map((corner, k) => [common[0], common[k + 1], corner]);
}

export function piecesOf(mesh: ForestMesh, before: Level): Pieces {
  const common = overlay(mesh, before.mesh);
  const values = common === before.mesh ? before.values : valuesAtVertices(before.field, before.mesh, common);
  const holders = counterparts(common, mesh);
  const [map, partMap] = [new AffineMap(mesh), new AffineMap(common)];
  const { triangles, vertices } = common;

  // Where the old mesh is finer.
  const cut = new Map<number, { child: number; corners: Corner[] }[]>();
  let count = 0;
  holders.forEach((triangle, part) => {
    if (common.levels[part] > mesh.levels[triangle]) {
      map.moveTo(triangle);
      const own = Array.from(triangles.subarray(3 * part, 3 * part + 3), (vertex) => {
        const [x, y] = [vertices[2 * vertex], vertices[2 * vertex + 1]];
        return [map.xi(x, y), map.eta(x, y), values[vertex]];
      });
      const found = SIX_WAY.flatMap((_, child) =>
        withinChild(own, child).map((corners) => ({ child, corners })),
      );
      cut.set(
        part,
        found.filter(({ corners: [a, b, c] }) => turn(a, b, c) > SLIVER * turn(own[0], own[1], own[2])),
      );
    }
    count += cut.get(part)?.length ?? CHILDREN;
  });

  const starts = new Int32Array(mesh.nTriangles + 1);
  const children = new Int32Array(count);
  const [areas, corners, old, oldSlopes] = [1, 6, 3, 2].map((width) => new Float64Array(width * count));
  for (let part = 0, piece = 0; part < common.nTriangles; part++) {
    const triangle = holders[part];
    const first = piece;
    const area = map.moveTo(triangle).det / 2;
    const base = values[triangles[3 * part]];
    const alongXi = values[triangles[3 * part + 1]] - base;
    const alongEta = values[triangles[3 * part + 2]] - base;
    const found = cut.get(part);
    if (found) {
      for (const { child, corners: own } of found) {
        children[piece] = CHILDREN * triangle + child;
        areas[piece] = area * turn(own[0], own[1], own[2]);
        for (let i = 0, at = 3 * piece++; i < 3; i++, at++)
          [corners[2 * at], corners[2 * at + 1], old[at]] = own[i];
      }
    } else {
      corners.set(WHOLE, 6 * piece);
      for (let child = 0; child < CHILDREN; child++, piece++) {
        children[piece] = CHILDREN * triangle + child;
        areas[piece] = area / CHILDREN;
      }
      for (let at = 3 * first; at < 3 * piece; at++)
        old[at] = base + alongXi * corners[2 * at] + alongEta * corners[2 * at + 1];
    }
    partMap.moveTo(part);
    for (let each = first; each < piece; each++) {
      oldSlopes[2 * each] = partMap.dx(alongXi, alongEta);
      oldSlopes[2 * each + 1] = partMap.dy(alongXi, alongEta);
    }
    starts[triangle + 1] = piece;
  }
  return {
    starts,
    children,
    areas,
    corners,
    old,
    oldSlopes,
    oldAtVertices: values.subarray(0, mesh.nVertices),
  };
}

/** A function that is linear on each triangle, from the corners of those to the corners of the pieces. */
export function onPieces({ starts, corners }: Pieces, given: Float64Array): Float64Array {
  const values = new Float64Array(corners.length / 2);
  for (let triangle = 0, at = 0; triangle + 1 < starts.length; triangle++) {
    const base = given[3 * triangle];
    const alongXi = given[3 * triangle + 1] - base;
    const alongEta = given[3 * triangle + 2] - base;
    for (; at < 3 * starts[triangle + 1]; at++)
      values[at] = base + alongXi * corners[2 * at] + alongEta * corners[2 * at + 1];
  }
  return values;
}
