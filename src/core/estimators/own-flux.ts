import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../fem/raviart-thomas';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { energyBound } from './energy-bound';
import type { Estimator } from './estimator';
import { averagedPotential } from './nodal-averaging';
import { patchPotential } from './patch-potential';

/** For a scheme whose own flux is continuous and balanced: only the potential needs repair. */
const withPotential =
  (reconstruct: (data: DiscreteData, u: PiecewisePolynomial) => PiecewisePolynomial): Estimator =>
  ({ data, u, gradient, flux }) => {
    const potential = reconstruct(data, u);
    return {
      ...energyBound(data, potential, gradient, flux!),
      pictures: () => ({ fields: { potential, flux: fluxAsPolynomial(data.mesh, flux!) } }),
    };
  };

export const ownFluxEstimator = withPotential(averagedPotential);
export const ownFluxPatchEstimator = withPotential(patchPotential);
