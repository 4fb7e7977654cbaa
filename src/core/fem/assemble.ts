import type { Conductivity } from '../data/conductivity';
import type { Pattern, SparseMatrix } from '../linalg/sparse';
import { AffineMap } from '../mesh/affine-map';
import { Workspace, type Address } from '../linalg/workspace';
import { NONE } from '../mesh/mesh';
import { referenceTensor } from './local-basis';
import type { Space } from './space';
import { dot, range } from './table';

/** Element matrices go to the kernel so many at a time. */
const BATCH = 32;

/** The pattern in which all unknowns of a group are coupled. Groups have `width` entries; NONE is skipped. */
export function patternOf(size: number, groups: Int32Array, width: number): Pattern {
  return Workspace.with((workspace) => {
    const starts = workspace.kernels.reserve(4 * (size + 1));
    const columns = workspace.kernels.couple(size, workspace.copy(groups), groups.length, width, starts);
    const rowStarts = workspace.ints(starts, size + 1).slice();
    return { size, rowStarts, columns: workspace.ints(columns, rowStarts[size]).slice() };
  });
}

export function zeroMatrix({ size, rowStarts, columns }: Pattern): SparseMatrix {
  return { size, rowStarts, columns, values: new Float64Array(columns.length) };
}

export const patternOfSpace = ({ nDofs, dofs, basis }: Space): Pattern => patternOf(nDofs, dofs, basis.size);

let ascending = new Int32Array(0);

/** Adds a dense block, by rows, at the n unknowns `dofs[at…]` with their signs. */
export function addBlock(
  { rowStarts, columns, values }: SparseMatrix,
  { dofs, signs }: Pick<Space, 'dofs' | 'signs'>,
  at: number,
  n: number,
  block: Float64Array,
): void {
  // With the unknowns in order, one walk along a row finds them all.
  if (ascending.length < n) ascending = new Int32Array(n);
  const order = ascending;
  let count = 0;
  for (let i = 0; i < n; i++) {
    if (dofs[at + i] === NONE) continue;
    let place = count++;
    for (; place > 0 && dofs[at + order[place - 1]] > dofs[at + i]; place--) order[place] = order[place - 1];
    order[place] = i;
  }
  for (let a = 0; a < count; a++) {
    const i = order[a];
    let k = rowStarts[dofs[at + i]];
    for (let b = 0; b < count; b++) {
      const j = order[b];
      const column = dofs[at + j];
      while (columns[k] < column) k++;
      values[k] += signs[at + i] * signs[at + j] * block[i * n + j];
    }
  }
}

/** Adds a block for each triangle. Given the place of a batch of blocks, `prepare` returns what fills it. */
function addInBatches(
  matrix: SparseMatrix,
  space: Space,
  prepare: (workspace: Workspace, batch: Address) => (first: number, count: number) => void,
): void {
  const n = space.basis.size;
  const { nTriangles } = space.mesh;
  Workspace.with((workspace) => {
    const arrays = [matrix.rowStarts, matrix.columns, matrix.values, space.dofs, space.signs];
    const [rowStarts, columns, values, dofs, signs] = arrays.map((array) => workspace.copy(array));
    const batch = workspace.zeros(BATCH * n * n);
    const fill = prepare(workspace, batch);
    for (let first = 0; first < nTriangles; first += BATCH) {
      const count = Math.min(BATCH, nTriangles - first);
      fill(first, count);
      workspace.kernels.addBlocks(
        rowStarts,
        columns,
        values,
        dofs + 4 * first * n,
        signs + first * n,
        batch,
        n,
        count,
      );
    }
    matrix.values.set(workspace.reals(values, matrix.values.length));
  });
}

/** Adds the matrix of a form, which `fill` gives triangle by triangle; rows are test functions. */
export function addForm(
  matrix: SparseMatrix,
  space: Space,
  fill: (triangle: number, block: Float64Array) => void,
): void {
  const size = space.basis.size ** 2;
  addInBatches(matrix, space, (workspace, batch) => {
    const blocks = range(BATCH).map((k) => workspace.reals(batch + 8 * k * size, size));
    return (first, count) => {
      for (let k = 0; k < count; k++) fill(first + k, blocks[k]);
    };
  });
}

/** Adds (K∇u, ∇v). Where K is constant on each triangle, a block is the basis's table times three numbers. */
export function addStiffness(matrix: SparseMatrix, space: Space, conductivity: Conductivity): void {
  const { basis } = space;
  if (conductivity.variesSomewhere)
    return addForm(matrix, space, (triangle, block) => conductivity.stiffness(triangle, basis, block));
  const size = basis.size ** 2;
  const map = new AffineMap(space.mesh);
  addInBatches(matrix, space, (workspace, batch) => {
    const rowEnds = workspace.copy(new Int32Array(size).map((_, row) => 3 * row + 3));
    const columns = workspace.copy(new Int32Array(3 * size).map((_, k) => k % 3));
    const [values, input] = [workspace.copy(basis.stiffness), workspace.zeros(3 * BATCH)];
    const tensors = workspace.reals(input, 3 * BATCH);
    return (first, count) => {
      for (let k = 0; k < count; k++)
        referenceTensor(
          map.moveTo(first + k),
          conductivity.table,
          conductivity.at(first + k),
          tensors,
          3 * k,
        );
      workspace.kernels.applyTable(size, 3, rowEnds, columns, values, input, batch, count);
    };
  });
}

/** That of (K∇u, ∇v), with no unknown prescribed. */
export function stiffnessMatrix(space: Space, conductivity: Conductivity): SparseMatrix {
  const matrix = zeroMatrix(patternOfSpace(space));
  addStiffness(matrix, space, conductivity);
  return matrix;
}

/** Adds c (u, v). `tests` may stand in for the shape functions v, in Dubiner's basis. */
export function addMass(matrix: SparseMatrix, space: Space, c: number, tests = space.basis.functions): void {
  const means = Float64Array.from(
    tests.flatMap((test) => space.basis.functions.map((shape) => dot(test, shape))),
  );
  const map = new AffineMap(space.mesh);
  addForm(matrix, space, (triangle, block) => {
    const factor = (c * map.moveTo(triangle).det) / 2;
    for (let k = 0; k < means.length; k++) block[k] = factor * means[k];
  });
}

/** The load vector of a functional that is given on Dubiner's functions of each triangle. */
export function assembleLoad(
  { mesh, nDofs, dofs, signs, basis }: Space,
  moments: Float64Array,
): Float64Array {
  const load = new Float64Array(nDofs);
  const local = new Float64Array(dofs.length);
  basis.moments.applyToEach(local, moments, mesh.nTriangles);
  for (let at = 0; at < dofs.length; at++) if (dofs[at] !== NONE) load[dofs[at]] += signs[at] * local[at];
  return load;
}

/** Prescribes unknowns, in place. Their rows and columns become those of the identity, so symmetry is kept. */
export function constrain(matrix: SparseMatrix, load: Float64Array, prescribed: Map<number, number>): void {
  const { rowStarts, columns, values } = matrix;
  for (const [dof, value] of prescribed) {
    for (let k = rowStarts[dof]; k < rowStarts[dof + 1]; k++) {
      let mirror = rowStarts[columns[k]];
      while (columns[mirror] < dof) mirror++;
      load[columns[k]] -= values[mirror] * value;
      values[mirror] = 0;
      values[k] = columns[k] === dof ? 1 : 0;
    }
  }
  for (const [dof, value] of prescribed) load[dof] = value;
}
