// The scheme's flux at a Newton iterate, and the conservative flux that is made from it.
import { gradient } from '../../fem/calculus';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../fem/raviart-thomas';
import { asPolynomial } from '../../fem/space';
import type { Nodal } from './laws';
import type { LumpedSpace } from './lumped-space';
import { sinkMobilities, type NewtonStep, type StepSystem } from './newton';

/** Adds −a_h K∇b_h for two linear functions, with the mean of K on each triangle. */
function addFlux(
  flux: PiecewisePolynomial,
  space: LumpedSpace,
  a: Float64Array,
  b: Float64Array,
): PiecewisePolynomial {
  const { mesh, conductivity } = space;
  const { table } = conductivity;
  const factor = asPolynomial(space, a).coefficients;
  const slope = gradient(mesh, asPolynomial(space, b)).coefficients;
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const k = conductivity.at(triangle);
    for (let d = 0; d < 2; d++) {
      const driven = table[k + d] * slope[2 * triangle] + table[k + d + 1] * slope[2 * triangle + 1];
      for (let j = 0; j < 3; j++)
        flux.coefficients[6 * triangle + 3 * d + j] -= factor[3 * triangle + j] * driven;
    }
  }
  return flux;
}

/** −Φ at a point, or its linearization there: the very one whose matrix Newton's method solves with. */
export function schemeFlux(space: LumpedSpace, point: Nodal, update?: Float64Array): PiecewisePolynomial {
  const { mobility, mobilitySlope, pressure, pressureSlope } = point;
  const head = pressure.map((p, a) => p + space.potential[a]);
  const flux = zeroField(space.mesh.nTriangles, 1, 2);
  if (!update) return addFlux(flux, space, mobility, head);
  addFlux(
    flux,
    space,
    mobility.map((m, a) => m + mobilitySlope[a] * update[a]),
    head,
  );
  return addFlux(
    flux,
    space,
    mobility,
    pressureSlope.map((slope, a) => slope * update[a]),
  );
}

export interface Repair {
  raw: PiecewisePolynomial;
  /** f_h − ∂u_h/∂t. */
  source: PiecewisePolynomial;
  repaired: PiecewisePolynomial;
}

function repair(system: StepSystem, u: Float64Array, point: Nodal, update?: Float64Array): Repair {
  const { laws, space, supplies, before, length } = system;
  const { injection, extraction, inflows } = supplies;
  const rates = sinkMobilities(laws, point, update).map(
    (m, a) => injection.values[a] - m * extraction.values[a] - (u[a] - before[a]) / length,
  );
  const [raw, source] = [schemeFlux(space, point, update), asPolynomial(space, rates)];
  const repaired = space.equilibration.reconstruct({ flux: raw, source, inflows }, 1);
  return { raw, source, repaired: fluxAsPolynomial(space.mesh, repaired) };
}

/** σ = d + l, from the linearized flux. Its divergence is the source, at every iterate. */
export const conservativeFlux = (system: StepSystem, { u, point, update }: NewtonStep): Repair =>
  repair(system, u, point, update);

/** d, from the iterate's own flux. It balances only once Newton's method has converged. */
export const discretizationFlux = (system: StepSystem, { u, reached }: NewtonStep): Repair =>
  repair(system, u, reached);
