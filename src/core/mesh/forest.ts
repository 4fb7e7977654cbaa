// The meshes that newest-vertex bisection makes from one first mesh. Each is a cut through the same forest of binary
// trees. Its triangles stand in the order in which a walk meets the leaves, so their levels alone tell the trees.
import { bisect } from './bisect';
import { connect, NONE, type Mesh } from './mesh';

export interface ForestMesh extends Mesh {
  /** For each triangle: the bisections between it and the first mesh, and the triangle there that it lies in. */
  levels: Uint8Array;
  roots: Int32Array;
}

export function plant(first: Mesh): ForestMesh {
  return { ...first, levels: new Uint8Array(first.nTriangles), roots: first.regions.map((_, root) => root) };
}

/** The old vertices keep their numbers. */
export function refine(mesh: ForestMesh, marked: ArrayLike<number>, bisections: 1 | 2): ForestMesh {
  const { triangulation, parents, depths } = bisect(mesh, marked, bisections);
  return {
    ...connect(triangulation),
    levels: depths.map((depth, child) => mesh.levels[parents[child]] + depth),
    roots: parents.map((parent) => mesh.roots[parent]),
  };
}

/** 1 for each triangle that is the first of two siblings which are both leaves. */
function firstSiblings({ levels }: ForestMesh): Uint8Array {
  // The way down to a leaf, as a binary counter: 1 where it turns to the second child.
  const turns = new Uint8Array(256);
  return levels.map((level, triangle) => {
    const isFirst = level > 0 && turns[level] === 0 && levels[triangle + 1] === level;
    let depth = level;
    while (depth > 0 && turns[depth] === 1) turns[depth--] = 0;
    if (depth > 0) turns[depth] = 1;
    return Number(isFirst);
  });
}

/**
 * Undoes one bisection at each vertex that is the newest of all its triangles, if all of them may merge (Chen and
 * Zhang 2010). The mesh stays conforming. Returns the same mesh if nothing merges.
 */
export function coarsen(mesh: ForestMesh, mayMerge: (triangle: number) => boolean): ForestMesh {
  const isFirst = firstSiblings(mesh);
  const stays = new Uint8Array(mesh.nVertices);
  for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++, at += 3) {
    stays[mesh.triangles[at + 1]] = stays[mesh.triangles[at + 2]] = 1;
    if (!(isFirst[triangle] || isFirst[triangle - 1]) || !mayMerge(triangle)) stays[mesh.triangles[at]] = 1;
  }
  if (!stays.includes(0)) return mesh;

  let count = 0;
  const numbers = Int32Array.from(stays, (isKept) => (isKept ? count++ : NONE));
  const [triangles, sides, origins, levels]: number[][] = [[], [], [], []];
  const [corner, side] = [mesh.triangles, mesh.sides];
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const at = 3 * triangle;
    const merges = !stays[corner[at]];
    origins.push(triangle);
    levels.push(mesh.levels[triangle] - Number(merges));
    if (merges) {
      // (m, a, b) and (m, c, a) were (a, b, c).
      triangles.push(corner[at + 1], corner[at + 2], corner[at + 4]);
      sides.push(side[at + 1], side[at + 3], side[at]);
      triangle++;
    } else {
      triangles.push(corner[at], corner[at + 1], corner[at + 2]);
      sides.push(side[at], side[at + 1], side[at + 2]);
    }
  }
  const inherited = (values: Int32Array): Int32Array => Int32Array.from(origins, (origin) => values[origin]);
  return {
    ...connect({
      vertices: mesh.vertices.filter((_, k) => stays[k >> 1]),
      triangles: Int32Array.from(triangles, (vertex) => numbers[vertex]),
      regions: inherited(mesh.regions),
      sides: Int32Array.from(sides),
    }),
    levels: Uint8Array.from(levels),
    roots: inherited(mesh.roots),
  };
}

/** For each triangle of a mesh: the triangle of another that holds it, or else the first of those that it holds. */
export function counterparts(mesh: ForestMesh, other: ForestMesh): Int32Array {
  const found = new Int32Array(mesh.nTriangles);
  let [i, j] = [0, 0];
  function walk(level: number): void {
    if (mesh.levels[i] === level) {
      found[i++] = j;
      j = afterSubtree(other.levels, j, level);
    } else if (other.levels[j] === level) {
      const end = afterSubtree(mesh.levels, i, level);
      found.fill(j++, i, end);
      i = end;
    } else {
      walk(level + 1);
      walk(level + 1);
    }
  }
  while (i < mesh.nTriangles) walk(0);
  return found;
}

/** The first leaf beyond the subtree of this level that starts at `first`. */
function afterSubtree(levels: Uint8Array, first: number, level: number): number {
  if (levels[first] === level) return first + 1;
  return afterSubtree(levels, afterSubtree(levels, first, level + 1), level + 1);
}

/** The coarsest mesh that refines both. It is `mesh` itself if that will do, and keeps the numbers of its vertices. */
export function overlay(mesh: ForestMesh, other: ForestMesh): ForestMesh {
  if (mesh === other) return mesh;
  const tooCoarse: number[] = [];
  counterparts(mesh, other).forEach((counterpart, triangle) => {
    if (other.levels[counterpart] > mesh.levels[triangle]) tooCoarse.push(triangle);
  });
  return tooCoarse.length === 0 ? mesh : overlay(refine(mesh, tooCoarse, 1), other);
}
