// The rectangles of a grid, cut in four again and again, with at most one hanging node on a side.
import { keyOf } from '../mesh/hanging';
import { formatPoint, InputError } from '../input-error';
import { segmentOf } from '../mesh/affine-map';
import { next, NONE, previous, triangleOf, type Mesh } from '../mesh/mesh';
import { FanWriter, type Tiling } from './tiling';

interface Quadtree {
  vertices: number[];
  /** Four for each cell, counter-clockwise. */
  corners: number[];
  /** The tag of the side from each corner to the following one. */
  sides: number[];
  regions: number[];
  /** The vertex that halves a side, by `keyOf` its ends. */
  midpoints: Map<number, number>;
}

const following = (corner: number): number => (corner % 4 === 3 ? corner - 3 : corner + 1);

export const squaresDoNotFit = (reason: string, point?: [number, number]): InputError =>
  new InputError(
    'scheme.cells',
    `squares need a grid whose lines follow every edge of the drawing, but ${reason}; choose such a grid as the first mesh, or polygons, which fit any domain`,
    point && { point },
  );

/** Joins the two triangles of each rectangle of a grid. */
export function squaresOf(grid: Mesh): Tiling {
  const { triangles, twins } = grid;
  const tree: Quadtree = {
    vertices: [...grid.vertices],
    corners: [],
    sides: [],
    regions: [],
    midpoints: new Map(),
  };
  twins.forEach((twin, side) => {
    const { x0, y0, x1, y1 } = segmentOf(grid, side);
    if (x0 === x1 || y0 === y1 || twin > side) return;
    const region = grid.regions[triangleOf(side)];
    if (twin === NONE || grid.regions[triangleOf(twin)] !== region) {
      const point: [number, number] = [(x0 + x1) / 2, (y0 + y1) / 2];
      throw squaresDoNotFit(`an edge cuts the square at ${formatPoint(...point)}`, point);
    }
    for (const diagonal of [side, twin]) {
      tree.corners.push(triangles[previous(diagonal)], triangles[diagonal]);
      tree.sides.push(grid.sides[next(diagonal)], grid.sides[previous(diagonal)]);
    }
    tree.regions.push(region);
  });
  return tilingOf(tree);
}

/** Adds the point halfway between two others. */
function addMiddle(vertices: number[], a: number, b: number): number {
  return (
    vertices.push((vertices[2 * a] + vertices[2 * b]) / 2, (vertices[2 * a + 1] + vertices[2 * b + 1]) / 2) /
      2 -
    1
  );
}

function tilingOf(tree: Quadtree): Tiling {
  const { corners, sides, regions, midpoints } = tree;
  const vertices = tree.vertices.slice();
  const fans = new FanWriter();
  regions.forEach((region, cell) => {
    const hub = addMiddle(vertices, corners[4 * cell], corners[4 * cell + 2]);
    fans.startCell();
    for (let corner = 4 * cell; corner < 4 * cell + 4; corner++) {
      const [from, to] = [corners[corner], corners[following(corner)]];
      const hanging = midpoints.get(keyOf(from, to));
      const tags = [sides[corner], NONE, NONE];
      fans.add([hub, from, hanging ?? to], tags, region);
      if (hanging !== undefined) fans.add([hub, hanging, to], tags, region);
    }
  });
  return { ...fans.finish(vertices), isNested: true, refine: (marked) => tilingOf(refine(tree, marked)) };
}

/** Each round cuts coarser cells than the last, so there are no more rounds than levels. */
function refine(coarse: Quadtree, marked: number[]): Quadtree {
  let tree = { ...coarse, vertices: coarse.vertices.slice(), midpoints: new Map(coarse.midpoints) };
  for (let cut = new Set(marked); cut.size > 0; cut = crowded(tree)) tree = split(tree, cut);
  return tree;
}

/** The cells with more than one hanging node on a side. */
function crowded({ corners, midpoints }: Quadtree): Set<number> {
  const cells = new Set<number>();
  corners.forEach((from, corner) => {
    const to = corners[following(corner)];
    const middle = midpoints.get(keyOf(from, to));
    if (middle !== undefined && (midpoints.has(keyOf(from, middle)) || midpoints.has(keyOf(middle, to))))
      cells.add(corner >> 2);
  });
  return cells;
}

/** Adds to the vertices and the midpoints in place. */
function split({ vertices, corners, sides, regions, midpoints }: Quadtree, cut: Set<number>): Quadtree {
  const fine: Quadtree = { vertices, corners: [], sides: [], regions: [], midpoints };
  regions.forEach((region, cell) => {
    const [own, tags] = [corners, sides].map((list) => list.slice(4 * cell, 4 * cell + 4));
    if (!cut.has(cell)) {
      fine.corners.push(...own);
      fine.sides.push(...tags);
      fine.regions.push(region);
      return;
    }
    const middles = own.map((from, i) => {
      const key = keyOf(from, own[following(i)]);
      if (!midpoints.has(key)) midpoints.set(key, addMiddle(vertices, from, own[following(i)]));
      return midpoints.get(key)!;
    });
    const centre = addMiddle(vertices, own[0], own[2]);
    own.forEach((corner, i) => {
      fine.corners.push(corner, middles[i], centre, middles[(i + 3) % 4]);
      fine.sides.push(tags[i], NONE, NONE, tags[(i + 3) % 4]);
      fine.regions.push(region);
    });
  });
  return fine;
}
