// Meshes that come from a conforming one by cutting triangles into four, with no closure.
import { connect, next, NONE, previous, type Mesh, type Triangulation } from './mesh';
import { parentSides, type Split } from './submesh';

/** By the midpoints of the sides. */
export const FOUR_WAY: Split = [
  [0, 5, 4],
  [5, 1, 3],
  [4, 3, 2],
  [3, 4, 5],
];

/**
 * A whole side of one triangle, with what lies beyond it.
 *
 *     0 ─────────── to ─────── from ── 1     `other`, the side of the neighbour, which may be longer
 *                    1 ─────── 0             `side`
 */
export interface SubFace {
  side: number;
  /** NONE on the boundary. */
  other: number;
  /** The fractions along `other` at which `side` starts and ends. */
  from: number;
  to: number;
}

export interface HangingMesh {
  /** It has no twins: ask `faces`. Its boundary sides are those of the domain. */
  mesh: Mesh;
  /** Each segment between two triangles once, and the boundary sides. */
  faces: SubFace[];
  /** For each triangle: how often it was cut, and the triangle of the first mesh that it lies in. */
  levels: Int32Array;
  roots: Int32Array;
  /** The vertex that halves an edge, by `keyOf` its ends. */
  midpoints: Map<number, number>;
}

/** Whether the face is a proper part of the neighbour's side. */
export const hangs = ({ from, to }: SubFace): boolean => from - to < 1;

export const keyOf = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

export function startHanging(first: Triangulation): HangingMesh {
  const { regions } = first;
  const roots = regions.map((_, triangle) => triangle);
  return withFaces(first, { levels: new Int32Array(regions.length), roots, midpoints: new Map() });
}

function withFaces(triangulation: Triangulation, history: Omit<HangingMesh, 'mesh' | 'faces'>): HangingMesh {
  const mesh = connect(triangulation);
  const { triangles, sides, twins } = mesh;
  const endsOf = (side: number): [number, number] => [triangles[next(side)], triangles[previous(side)]];
  const unmatched = mesh.boundarySides.filter((side) => sides[side] === NONE);
  const byEnds = new Map(Array.from(unmatched, (side) => [keyOf(...endsOf(side)), side]));
  const faces: SubFace[] = [];
  twins.forEach((other, side) => {
    if (other > side || sides[side] !== NONE) faces.push({ side, other, from: 1, to: 0 });
  });
  function cover(other: number, a: number, b: number, to: number, from: number): void {
    const side = byEnds.get(keyOf(a, b)) ?? other;
    if (side !== other) return void faces.push({ side, other, from, to });
    const middle = history.midpoints.get(keyOf(a, b));
    // A side that is neither matched nor halved is itself part of a longer one.
    if (middle === undefined) return;
    cover(other, a, middle, to, (from + to) / 2);
    cover(other, middle, b, (from + to) / 2, from);
  }
  for (const side of unmatched) cover(side, ...endsOf(side), 0, 1);
  const boundarySides = mesh.boundarySides.filter((side) => sides[side] !== NONE);
  return { ...history, mesh: { ...mesh, twins: twins.fill(NONE), boundarySides }, faces };
}

/** The four children of a marked triangle take its place, in the order of `FOUR_WAY`. */
export function splitInFour(coarse: HangingMesh, marked: ArrayLike<number>): HangingMesh {
  const { mesh } = coarse;
  const isMarked = new Set(Array.from(marked));
  const midpoints = new Map(coarse.midpoints);
  const vertices = Array.from(mesh.vertices);
  const outer = parentSides(FOUR_WAY);
  const [triangles, sides, parents, levels]: number[][] = [[], [], [], []];
  function midpointOf(side: number): number {
    const [a, b] = [mesh.triangles[next(side)], mesh.triangles[previous(side)]];
    if (!midpoints.has(keyOf(a, b))) {
      midpoints.set(keyOf(a, b), vertices.length / 2);
      vertices.push(...[0, 1].map((d) => (vertices[2 * a + d] + vertices[2 * b + d]) / 2));
    }
    return midpoints.get(keyOf(a, b))!;
  }
  for (let parent = 0; parent < mesh.nTriangles; parent++) {
    const own = [0, 1, 2].map((i) => 3 * parent + i);
    const isCut = isMarked.has(parent);
    const points = [...own.map((corner) => mesh.triangles[corner]), ...(isCut ? own.map(midpointOf) : [])];
    triangles.push(...(isCut ? FOUR_WAY.flat().map((point) => points[point]) : points));
    sides.push(...(isCut ? outer : [0, 1, 2]).map((i) => (i === NONE ? NONE : mesh.sides[own[i]])));
    for (let child = 0; child < (isCut ? 4 : 1); child++) {
      parents.push(parent);
      levels.push(coarse.levels[parent] + Number(isCut));
    }
  }
  const inherited = (values: Int32Array): Int32Array => Int32Array.from(parents, (parent) => values[parent]);
  return withFaces(
    {
      vertices: Float64Array.from(vertices),
      triangles: Int32Array.from(triangles),
      regions: inherited(mesh.regions),
      sides: Int32Array.from(sides),
    },
    { levels: Int32Array.from(levels), roots: inherited(coarse.roots), midpoints },
  );
}
