import { addBlock, constrain, patternOf, zeroMatrix } from '../fem/assemble';
import { range } from '../fem/table';
import type { InputError } from '../input-error';
import { solveGeneral } from '../schemes/solve';
import { primitive, type Cell } from './cell';

/** (a u′, v′) + (b u′, v) + (c u, v) = (f, v) + (g, v′), at the points of one cell. What is left out is 0. */
export type Coefficients = Partial<Record<'a' | 'b' | 'c' | 'f' | 'g', Float64Array>>;

/** A fixed value, or the terms robin · u v on the left and load · v on the right. */
export type End = { value: number } | { robin: number; load: number };

/** Two hats, then the bubbles whose slopes are Legendre's polynomials. */
const shapesOf = (degree: number): Float64Array[] =>
  range(degree + 1).map((k) => {
    const shape = primitive(
      new Float64Array(degree).map((_, j) => (j !== Math.max(k - 1, 0) ? 0 : k === 0 ? -1 : 1)),
    );
    if (k === 0) shape[0] += 1;
    return shape;
  });

/** The continuous solution of this degree, cell by cell. The scheme and both recoveries are such problems. */
export function solveOnCells(
  cells: Cell[],
  degree: number,
  coefficientsOn: (cell: Cell, k: number) => Coefficients,
  ends: End[],
  refusal?: () => InputError,
): Float64Array[] {
  const shapes = shapesOf(degree);
  const [n, size] = [degree + 1, cells.length * degree + 1];
  const dofs = Int32Array.from(
    cells.flatMap((_, k) => [0, degree, ...range(degree).slice(1)].map((i) => k * degree + i)),
  );
  const space = { dofs, signs: new Int8Array(dofs.length).fill(1) };
  const matrix = zeroMatrix(patternOf(size, dofs, n));
  const [load, turnover] = [new Float64Array(size), new Float64Array(size)];
  const block = new Float64Array(n * n);
  cells.forEach((cell, k) => {
    const zero = new Float64Array(cell.weights.length);
    const { a = zero, b = zero, c = zero, f = zero, g = zero } = coefficientsOn(cell, k);
    const values = shapes.map((shape) => cell.sample(shape));
    const slopes = shapes.map((shape) => cell.sample(cell.derivative(shape)));
    for (let i = 0; i < n; i++) {
      const [v, dv] = [values[i], slopes[i]];
      for (let j = 0; j < n; j++)
        block[i * n + j] = cell.integral(
          (q) => (a[q] * dv[q] + b[q] * v[q]) * slopes[j][q] + c[q] * v[q] * values[j][q],
        );
      load[dofs[k * n + i]] += cell.integral((q) => f[q] * v[q] + g[q] * dv[q]);
      turnover[dofs[k * n + i]] += cell.integral((q) => Math.abs(f[q] * v[q] + g[q] * dv[q]));
    }
    addBlock(matrix, space, k * n, n, block);
  });
  // Of a source that the space cannot see, only round-off is left.
  turnover.forEach((sum, dof) => Math.abs(load[dof]) < 1e-13 * sum && (load[dof] = 0));

  const prescribed = new Map<number, number>();
  ends.forEach((end, i) => {
    const dof = i * (size - 1);
    if ('value' in end) return prescribed.set(dof, end.value);
    load[dof] += end.load;
    matrix.values[i * (matrix.values.length - 1)] += end.robin;
  });
  constrain(matrix, load, prescribed);
  const places = new Float64Array(2 * size).map((_, i) => (i % 2 === 0 ? i : 0));
  const unknowns = solveGeneral(matrix, load, places, refusal);
  return cells.map((_, k) =>
    shapes[0].map((__, j) => shapes.reduce((sum, shape, i) => sum + unknowns[dofs[k * n + i]] * shape[j], 0)),
  );
}
