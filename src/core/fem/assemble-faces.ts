import type { SparseMatrix } from '../linalg/sparse';
import { segmentOf } from '../mesh/affine-map';
import { NONE, triangleOf } from '../mesh/mesh';
import { addBlock, patternOf, zeroMatrix } from './assemble';
import { Face } from './face';
import { traceTable } from './reference';
import type { Space } from './space';

/** Reverses the direction of n traces and their sign: a jump or a normal flux, as the neighbour sees it. */
export function turnRound(traces: Float64Array, at: number, n: number, nModes: number): void {
  for (let i = at; i < at + n * nModes; i += nModes) for (let k = 0; k < nModes; k += 2) traces[i + k] *= -1;
}

/**
 * The matrix of a form on the edges of a broken space. Each edge is seen from its first side, whose triangle's
 * functions come first. `blockOf` gets the face with its jumps set, and returns null where there is no term.
 */
export function assembleFaces(
  { mesh, basis, nDofs, dofs }: Space,
  blockOf: (face: Face, side: number) => Float64Array | null,
): SparseMatrix {
  const { twins, triangleEdges } = mesh;
  const n = basis.size;
  const groups = new Int32Array(2 * n * mesh.nEdges).fill(NONE);
  twins.forEach((twin, side) => {
    const at = n * (2 * triangleEdges[side] + Number(twin !== NONE && twin < side));
    for (let i = 0; i < n; i++) groups[at + i] = dofs[n * triangleOf(side) + i];
  });
  const matrix = zeroMatrix(patternOf(nDofs, groups, 2 * n));
  const unknowns = { dofs: groups, signs: new Int8Array(groups.length).fill(1) };

  const face = new Face(2 * n, basis.degree);
  const traces = [0, 1, 2].map((side) =>
    Float64Array.from(basis.functions.flatMap((v) => [...traceTable(basis.degree, side).times(v)])),
  );
  twins.forEach((twin, side) => {
    if (twin !== NONE && twin < side) return;
    face.size = twin === NONE ? n : 2 * n;
    face.length = segmentOf(mesh, side).length;
    face.jumps.set(traces[side % 3]);
    if (twin !== NONE) {
      face.jumps.set(traces[twin % 3], n * face.nModes);
      turnRound(face.jumps, n * face.nModes, n, face.nModes);
    }
    const block = blockOf(face, side);
    if (block) addBlock(matrix, unknowns, 2 * n * triangleEdges[side], face.size, block);
  });
  return matrix;
}
