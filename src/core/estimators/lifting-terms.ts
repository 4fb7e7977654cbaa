import { AffineMap } from '../mesh/affine-map';
import type { DiscreteData } from '../models/diffusion/discrete-data';

/**
 * What the lifting z of the Dirichlet misfit costs, given √K ‖∇z‖ on each triangle. `dirichlet` is its energy.
 * `carried` bounds the skew part of the form, −(wz, ∇v) − ½(z ∇·w, v), by ‖K^½∇v‖, and so adds to the residual.
 * Since z vanishes at both ends of each line along its side, ‖z‖ ≤ (h/π) ‖∇z‖; since v vanishes on that side,
 * ‖v‖ ≤ h ‖∇v‖.
 */
export function liftingTerms(
  { mesh, conductivity, transport }: DiscreteData,
  diffusive: Float64Array,
): Record<string, Float64Array> {
  if (!transport) return { dirichlet: diffusive };
  const map = new AffineMap(mesh);
  const sizes = diffusive.map(
    (term, k) => (term * map.moveTo(k).diameter()) / (Math.PI * Math.sqrt(conductivity.greatest(k))),
  );
  return {
    dirichlet: sizes.map((size, k) =>
      Math.sqrt(diffusive[k] ** 2 + transport.greatestReaction[k] * size ** 2),
    ),
    carried: sizes.map((size, k) => (transport.drift[k] * size) / Math.sqrt(conductivity.least(k))),
  };
}
