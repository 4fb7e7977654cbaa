import { once } from '../memo';
import { AffineMap } from '../mesh/affine-map';
import type { Mesh } from '../mesh/mesh';
import { dimension } from './dubiner';
import { LocalBasis } from './local-basis';
import type { Space } from './space';
import { range } from './table';

/** The unit vectors of length n. */
export const units = (n: number): Float64Array[] =>
  range(n).map((j) => new Float64Array(n).fill(1, j, j + 1));

export const dubinerBasis = once((degree: number) => new LocalBasis(degree, units(dimension(degree))));

/** Each triangle has shape functions of its own, numbered triangle by triangle. */
export function brokenSpace(mesh: Mesh, basis: LocalBasis): Space {
  const nDofs = mesh.nTriangles * basis.size;
  const dofs = new Int32Array(nDofs);
  const points = new Float64Array(2 * nDofs);
  const map = new AffineMap(mesh);
  for (let dof = 0; dof < nDofs; dof++) {
    if (dof % basis.size === 0) map.moveTo(dof / basis.size);
    dofs[dof] = dof;
    points[2 * dof] = map.x(1 / 3, 1 / 3);
    points[2 * dof + 1] = map.y(1 / 3, 1 / 3);
  }
  return { mesh, basis, nDofs, dofs, signs: new Int8Array(nDofs).fill(1), points };
}
