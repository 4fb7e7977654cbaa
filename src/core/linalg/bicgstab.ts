import { greatestMagnitude } from '../arrays';
import { dot } from '../fem/table';
import type { SparseMatrix } from './sparse';
import { Workspace, type Address } from './workspace';

/**
 * Van der Vorst's Bi-CGStab from the guess 0, preconditioned from the right by ILU(0). It stops at
 * ‖b − Ax‖ ≤ tolerance ‖b‖, and returns null if it does not get there. The pattern must hold the diagonal.
 */
export function bicgstab(
  matrix: SparseMatrix,
  load: Float64Array,
  tolerance: number,
  maxIterations: number,
): Float64Array | null {
  return Workspace.with((workspace) => {
    const { kernels } = workspace;
    const { size } = matrix;
    const [starts, columns] = [workspace.copy(matrix.rowStarts), workspace.copy(matrix.columns)];
    const copied = (): Address =>
      kernels.describeMatrix(size, starts, columns, workspace.copy(matrix.values));
    const [operator, factors] = [copied(), copied()];
    const diagonals = kernels.factorIncomplete(factors);
    const [stepAt, imageAt] = [workspace.zeros(size), workspace.zeros(size)];
    const [step, image] = [workspace.reals(stepAt, size), workspace.reals(imageAt, size)];
    // Squares of a tiny load would underflow.
    const scale = greatestMagnitude(load) || 1;
    const [x, residual] = [new Float64Array(size), load.map((entry) => entry / scale)];
    const goal = tolerance ** 2 * dot(residual, residual);
    const [shadow, direction, directionImage] = [residual.slice(), residual.slice(), x.slice()];

    /** Leaves M⁻¹v in `step` and AM⁻¹v in `image`. */
    function apply(vector: Float64Array): void {
      step.set(vector);
      kernels.solveIncomplete(factors, diagonals, stepAt);
      kernels.multiplyInto(operator, stepAt, imageAt);
    }
    /** Whether the goal is met afterwards. */
    function move(length: number): boolean {
      for (let i = 0; i < size; i++) {
        x[i] += length * step[i];
        residual[i] -= length * image[i];
      }
      return dot(residual, residual) <= goal;
    }

    let rho = dot(shadow, residual);
    let isMet = rho === 0;
    for (let iteration = 0; iteration < maxIterations && !isMet && Number.isFinite(rho); iteration++) {
      apply(direction);
      directionImage.set(image);
      const alpha = rho / dot(shadow, image);
      if ((isMet = move(alpha))) break;
      apply(residual);
      const omega = dot(image, residual) / dot(image, image);
      isMet = move(omega);
      const nextRho = dot(shadow, residual);
      const beta = (nextRho / rho) * (alpha / omega);
      for (let i = 0; i < size; i++)
        direction[i] = residual[i] + beta * (direction[i] - omega * directionImage[i]);
      rho = nextRho;
      // Once the residual is orthogonal to the shadow, the recurrence breaks down and starts afresh.
      if (Math.abs(rho) < Number.EPSILON * Math.sqrt(dot(shadow, shadow) * dot(residual, residual))) {
        for (const vector of [shadow, direction]) vector.set(residual);
        rho = dot(shadow, residual);
      }
    }
    return isMet ? x.map((entry) => scale * entry) : null;
  });
}
