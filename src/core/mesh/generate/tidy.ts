import { connect, next, NONE, previous, type Mesh, type Triangulation } from '../mesh';
import { TIE } from './plane';

/** Counter-clockwise triangles with their edges numbered, and no tags yet. */
export function untagged(vertices: Float64Array, triangles: Int32Array): Mesh {
  const regions = new Int32Array(triangles.length / 3);
  const triangulation = { vertices, triangles, regions, sides: new Int32Array(triangles.length).fill(NONE) };
  longestSideFirst(triangulation);
  return connect(triangulation);
}

/** Whether an untagged mesh is tidy as it is: every vertex is used, and the boundary passes none twice. */
export function isTidy({ nVertices, triangles, boundarySides }: Mesh): boolean {
  const isUsed = new Uint8Array(nVertices);
  for (let corner = 0; corner < triangles.length; corner++) isUsed[triangles[corner]] = 1;
  return (
    !isUsed.includes(0) &&
    new Set(boundarySides.map((side) => triangles[next(side)])).size === boundarySides.length
  );
}

/** Gives each fan of triangles a vertex of its own and puts corner 0 opposite the longest side. */
export function tidy(mesh: Triangulation, twins: Int32Array): Triangulation {
  const result = separateFans(mesh, twins);
  longestSideFirst(result);
  return result;
}

/** Vertices keep their order: unused ones drop out, and copies go to the end. */
function separateFans(mesh: Triangulation, twins: Int32Array): Triangulation {
  const numbers = new Int32Array(mesh.vertices.length / 2).fill(NONE);
  for (let corner = 0; corner < twins.length; corner++) numbers[mesh.triangles[corner]] = 0;
  const sources: number[] = [];
  for (let vertex = 0; vertex < numbers.length; vertex++) {
    if (numbers[vertex] !== NONE) numbers[vertex] = sources.push(vertex) - 1;
  }

  const triangles = new Int32Array(twins.length).fill(NONE);
  const claimFan = (first: number): void => {
    const vertex = mesh.triangles[first];
    const number = numbers[vertex] === NONE ? sources.push(vertex) - 1 : numbers[vertex];
    numbers[vertex] = NONE;
    for (let corner = first; triangles[corner] === NONE;) {
      triangles[corner] = number;
      if (twins[next(corner)] !== NONE) corner = next(twins[next(corner)]);
    }
  };
  // An open fan must be walked from its clockwise end.
  for (let side = 0; side < twins.length; side++) if (twins[side] === NONE) claimFan(next(side));
  for (let corner = 0; corner < twins.length; corner++) if (triangles[corner] === NONE) claimFan(corner);

  const vertices = new Float64Array(2 * sources.length);
  for (let i = 0; i < vertices.length; i++) vertices[i] = mesh.vertices[2 * sources[i >> 1] + (i & 1)];
  return { vertices, triangles, regions: mesh.regions, sides: mesh.sides };
}

/** Of sides tied for longest, the one opposite the lowest vertex number is taken. */
export function longestSideFirst({ vertices, triangles, sides }: Triangulation): void {
  const length2 = (side: number): number => {
    const a = 2 * triangles[next(side)];
    const b = 2 * triangles[previous(side)];
    return (vertices[a] - vertices[b]) ** 2 + (vertices[a + 1] - vertices[b + 1]) ** 2;
  };
  const rotate = (values: Int32Array, first: number, chosen: number): void => {
    const a = values[chosen];
    const b = values[next(chosen)];
    values[first + 2] = values[previous(chosen)];
    values[first + 1] = b;
    values[first] = a;
  };
  for (let first = 0; first < triangles.length; first += 3) {
    const enough = (1 - TIE) * Math.max(length2(first), length2(first + 1), length2(first + 2));
    let chosen = NONE;
    for (let side = first; side < first + 3; side++) {
      if (length2(side) >= enough && (chosen === NONE || triangles[side] < triangles[chosen])) chosen = side;
    }
    rotate(triangles, first, chosen);
    rotate(sides, first, chosen);
  }
}
