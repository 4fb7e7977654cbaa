import { energyNorms } from '../data/energy-norm';
import { rootOfSquares } from '../fem/calculus';
import { fluxAsPolynomial } from '../fem/raviart-thomas';
import { energyBound } from './energy-bound';
import { Equilibration } from './equilibration';
import type { Estimator } from './estimator';

export const patchEstimator: Estimator = ({ data, u, gradient }) => {
  const { mesh, conductivity, source, inflows } = data;
  const equilibration = new Equilibration(mesh, conductivity, (side) => inflows.has(side));
  const flux = equilibration.reconstruct({ flux: conductivity.fluxOf(gradient), source, inflows }, u.degree);
  const bound = energyBound(data, u, gradient, flux);

  // An estimate that is itself round-off says that u_h is exact, and needs no warning.
  const estimate = rootOfSquares(bound.indicators);
  const isDrowned = Math.sqrt(equilibration.imbalanceEnergy) > 0.01 * estimate;
  if (isDrowned && estimate > 1e-8 * rootOfSquares(energyNorms(mesh, conductivity, gradient))) {
    bound.standing = 'conditional';
    bound.caveats.push(
      'Round-off in the solution is no longer small beside the estimate, and the bound does not enclose it.',
    );
  }
  return { ...bound, pictures: () => ({ fields: { flux: fluxAsPolynomial(mesh, flux) } }) };
};
