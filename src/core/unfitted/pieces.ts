import { AffineMap, type Segment } from '../mesh/affine-map';
import { between, vertexAt } from '../mesh/generate/plane';
import { connect, next, NONE, previous, triangleOf, type Mesh } from '../mesh/mesh';
import type { Cut } from './cut';

/** The mesh with each cut triangle in three: where data are integrated and fields are drawn. */
export interface Pieces {
  /** Its regions are the materials. */
  mesh: Mesh;
  /** The cell that each piece belongs to. */
  cells: Int32Array;
  /** The side of the uncut mesh that each side of a piece lies on, or NONE. */
  parentSides: Int32Array;
  /** Where each chord lies. */
  segments: Segment[];
}

export function piecesOf(cut: Cut): Pieces {
  const { mesh, chords } = cut;
  const count = mesh.nTriangles + 2 * chords.length;
  const [triangles, parentSides] = [new Int32Array(3 * count), new Int32Array(3 * count)];
  const cells = new Int32Array(count);
  const added: number[] = [];
  const crossings = new Map<number, number>();
  const segments: Segment[] = [];
  let piece = 0;

  function emit(cell: number, corners: number[], sides: number[]): void {
    triangles.set(corners, 3 * piece);
    parentSides.set(sides, 3 * piece);
    cells[piece++] = cell;
  }

  function crossingOn(side: number): number {
    const edge = mesh.triangleEdges[side];
    if (!crossings.has(edge)) {
      const [from, to] = [next(side), previous(side)].map((c) => vertexAt(mesh.vertices, mesh.triangles[c]));
      crossings.set(edge, mesh.nVertices + added.length / 2);
      added.push(...between(from, to, cut.share(side, cut.materialOf(next(side)))));
    }
    return crossings.get(edge)!;
  }

  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    if (!cut.isCut(triangle)) {
      for (let i = 0; i < 3; i++) {
        triangles[3 * piece + i] = mesh.triangles[3 * triangle + i];
        parentSides[3 * piece + i] = 3 * triangle + i;
      }
      cells[piece++] = 2 * triangle + cut.materialOf(3 * triangle);
      continue;
    }
    const { apex, length, nx, ny } = chords[cut.chordNumbers[triangle]];
    const [bc, ca, ab] = [apex, next(apex), previous(apex)];
    const [a, b, c] = [bc, ca, ab].map((opposite) => mesh.triangles[opposite]);
    const [p, q] = [crossingOn(ab), crossingOn(ca)];
    const own = cut.materialOf(apex);
    const other = 2 * triangle + 1 - own;
    emit(2 * triangle + own, [a, p, q], [NONE, ca, ab]);
    // Of the quadrilateral's diagonals, the one that leaves the thicker triangles.
    if (cut.share(ab, own) >= cut.share(ca, own)) {
      emit(other, [p, b, c], [bc, NONE, ab]);
      emit(other, [p, c, q], [ca, NONE, NONE]);
    } else {
      emit(other, [p, b, q], [NONE, NONE, ab]);
      emit(other, [q, b, c], [bc, ca, NONE]);
    }
    const [x0, y0, x1, y1] = [p, q].flatMap((vertex) =>
      [0, 1].map((d) => added[2 * (vertex - mesh.nVertices) + d]),
    );
    segments.push({ x0, y0, x1, y1, length, nx, ny });
  }

  const vertices = new Float64Array(mesh.vertices.length + added.length);
  vertices.set(mesh.vertices);
  vertices.set(added, mesh.vertices.length);
  const regions = cells.map((cell) => cell & 1);
  const sides = parentSides.map((side) => (side === NONE ? NONE : mesh.sides[side]));
  return { mesh: connect({ vertices, triangles, regions, sides }), cells, parentSides, segments };
}

/** From norms on the pieces to norms on the triangles. */
export function gatherNorms({ mesh }: Cut, { cells }: Pieces, norms: Float64Array): Float64Array {
  const squares = new Float64Array(mesh.nTriangles);
  for (let piece = 0; piece < cells.length; piece++) squares[cells[piece] >> 1] += norms[piece] ** 2;
  return squares.map(Math.sqrt);
}

/** Visits each corner of each piece with the three hat functions of its cell, and their values there. */
export function forEachWeight(
  { mesh: whole }: Cut,
  { mesh, cells }: Pieces,
  visit: (corner: number, slot: number, weight: number) => void,
): void {
  const map = new AffineMap(whole);
  for (let corner = 0; corner < mesh.triangles.length; corner++) {
    const cell = cells[triangleOf(corner)];
    const x = mesh.vertices[2 * mesh.triangles[corner]];
    const y = mesh.vertices[2 * mesh.triangles[corner] + 1];
    const xi = map.moveTo(cell >> 1).xi(x, y);
    const eta = map.eta(x, y);
    visit(corner, 3 * cell, 1 - xi - eta);
    visit(corner, 3 * cell + 1, xi);
    visit(corner, 3 * cell + 2, eta);
  }
}
