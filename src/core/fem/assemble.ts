import type { Pattern, SparseMatrix } from '../linalg/sparse';
import { NONE } from '../mesh/mesh';
import { dimension } from './dubiner';
import type { Space } from './space';

/** The pattern in which all unknowns of a group are coupled. Groups have `width` entries; NONE is skipped. */
export function patternOf(size: number, groups: Int32Array, width: number): Pattern {
  // The groups that hold each unknown, by compressed rows.
  const starts = new Int32Array(size + 2);
  for (let k = 0; k < groups.length; k++) if (groups[k] !== NONE) starts[groups[k] + 2]++;
  for (let dof = 0; dof < size; dof++) starts[dof + 2] += starts[dof + 1];
  const holders = new Int32Array(starts[size + 1]);
  for (let first = 0; first < groups.length; first += width) {
    for (let k = first; k < first + width; k++)
      if (groups[k] !== NONE) holders[starts[groups[k] + 1]++] = first;
  }

  // Columns are visited in order and appended to their rows, which by symmetry leaves each row sorted.
  // Without `columns` this only counts.
  function sweep(ends: Int32Array, columns: Int32Array | null): void {
    const lastColumn = new Int32Array(size).fill(NONE);
    for (let column = 0; column < size; column++) {
      for (let h = starts[column]; h < starts[column + 1]; h++) {
        for (let k = holders[h], end = k + width; k < end; k++) {
          const row = groups[k];
          if (row === NONE || lastColumn[row] === column) continue;
          lastColumn[row] = column;
          if (columns) columns[ends[row]] = column;
          ends[row]++;
        }
      }
    }
  }
  const rowStarts = new Int32Array(size + 1);
  sweep(rowStarts.subarray(1), null);
  for (let row = 0; row < size; row++) rowStarts[row + 1] += rowStarts[row];
  const columns = new Int32Array(rowStarts[size]);
  sweep(rowStarts.slice(), columns);
  return { size, rowStarts, columns };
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

/** Adds the matrix of a form, which `fill` gives triangle by triangle; rows are test functions. */
export function addForm(
  matrix: SparseMatrix,
  space: Space,
  fill: (triangle: number, block: Float64Array) => void,
): void {
  const n = space.basis.size;
  const block = new Float64Array(n * n);
  for (let triangle = 0; triangle < space.mesh.nTriangles; triangle++) {
    fill(triangle, block);
    addBlock(matrix, space, triangle * n, n, block);
  }
}

/** The load vector of a functional that is given on Dubiner's functions of each triangle. */
export function assembleLoad(
  { mesh, nDofs, dofs, signs, basis }: Space,
  moments: Float64Array,
): Float64Array {
  const load = new Float64Array(nDofs);
  const local = new Float64Array(basis.size);
  for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++) {
    basis.moments.addTo(local, 0, moments, triangle * dimension(basis.degree));
    for (let i = 0; i < basis.size; i++, at++) {
      if (dofs[at] !== NONE) load[dofs[at]] += signs[at] * local[i];
      local[i] = 0;
    }
  }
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
