// Without a Dirichlet side and without a reaction, a constant has no energy.
import { AffineMap } from '../../mesh/affine-map';
import type { DiscreteData } from '../../models/diffusion/discrete-data';

/** A reaction that holds the constants with less than this share of the diffusion is lost in a solver's round-off. */
const TOO_WEAK = 1e-10;
/** The share of all that is produced and consumed which round-off and quadrature may leave over. */
const LEAK = 1e-8;

/** `reactions` has μ on each triangle. */
export function isFloating({ mesh, conductivity, inflows }: DiscreteData, reactions: Float64Array): boolean {
  if (inflows.size < mesh.boundarySides.length) return false;
  const map = new AffineMap(mesh);
  let [held, stiffest] = [0, 0];
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    held += (reactions[triangle] * map.moveTo(triangle).det) / 2;
    stiffest = Math.max(stiffest, conductivity.greatest(triangle));
  }
  return held <= TOO_WEAK * stiffest;
}

/** A functional then has a bound only if it vanishes for constants, so these amounts must add up to zero. */
export function caveatsOfLeak(amounts: ArrayLike<number>): string[] {
  let [total, turnover] = [0, 0];
  for (let i = 0; i < amounts.length; i++) {
    total += amounts[i];
    turnover += Math.abs(amounts[i]);
  }
  return Math.abs(total) <= LEAK * turnover
    ? []
    : [
        'With no fixed value and no reaction, a constant has no energy. The bound then needs the outflow of u_h to balance the data, and it does not.',
      ];
}
