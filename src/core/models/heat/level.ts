// The solution at one time, and what the next step takes from it.
import { averagedPotential } from '../../estimators/nodal-averaging';
import { dimension } from '../../fem/dubiner';
import { blend, withMomentsOf, zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { coefficientsOf } from '../../fem/reference';
import { transfer } from '../../fem/transfer';
import type { ForestMesh } from '../../mesh/forest';
import type { DiscreteData } from '../diffusion/discrete-data';

export interface Level {
  mesh: ForestMesh;
  u: PiecewisePolynomial;
  /** The potential: continuous, with the means of u on the triangles. It is the object `u` if that is continuous. */
  s: PiecewisePolynomial;
  /** At least ‖u(0) − s(0) − z(0)‖, with z the lifting of the Dirichlet misfit. */
  initialError: number;
}

const BUBBLE = coefficientsOf(3, (xi, eta) => xi * eta * (1 - xi - eta));

/** The nodal average, and on each triangle the cubic bubble that restores the mean. */
export function potentialWithMeans(data: DiscreteData, u: PiecewisePolynomial): PiecewisePolynomial {
  const averaged = averagedPotential(data, u);
  const bubbles = zeroField(data.mesh.nTriangles, 3);
  const n = dimension(u.degree);
  for (let triangle = 0; triangle < data.mesh.nTriangles; triangle++) {
    const size = (u.coefficients[triangle * n] - averaged.coefficients[triangle * n]) / BUBBLE[0];
    for (let j = 0; j < BUBBLE.length; j++)
      bubbles.coefficients[triangle * BUBBLE.length + j] = size * BUBBLE[j];
  }
  return blend([1, averaged], [1, bubbles]);
}

/**
 * The old value of the next step: u, projected on its mesh, with the means of s. The two differ only on triangles that
 * are new. So the residual of s has zero means there too, and s need not be rebuilt once the next mesh is known.
 */
export function oldValue({ mesh, u, s }: Level, on: ForestMesh): PiecewisePolynomial {
  const projected = transfer(u, mesh, on);
  return s === u || on === mesh ? projected : withMomentsOf(projected, transfer(s, mesh, on), 0);
}
