import { segmentsOf } from '../mesh/segments';
import { solveMixed } from './mixed';
import type { Scheme } from './scheme';
import { solveTwoPoint } from './two-point';

/** One value on each triangle, and Σ F = ∫f there. */
export const cellCentred: Scheme = {
  countDofs: (mesh) => mesh.nTriangles,
  solve: (data, { flux }) => ({
    ...(flux === 'two-point' ? solveTwoPoint(data) : solveMixed(data, 0)),
    controlVolumes: () => segmentsOf(data.mesh, () => true),
  }),
};
