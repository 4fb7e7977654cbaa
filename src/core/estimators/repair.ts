import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { fluxAsPolynomial, type RaviartThomasField } from '../fem/raviart-thomas';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { energyBound } from './energy-bound';
import type { Estimator, Solution } from './estimator';

/** The bound from a way to repair the flux, and a way to repair a solution that is not continuous. */
export const estimatorByRepair =
  (
    fluxOf: (solution: Solution) => RaviartThomasField,
    potentialOf: (data: DiscreteData, u: PiecewisePolynomial) => PiecewisePolynomial,
  ): Estimator =>
  (solution) => {
    const { data, u, gradient, isContinuous } = solution;
    const flux = fluxOf(solution);
    const potential = isContinuous ? u : potentialOf(data, u);
    return {
      ...energyBound(data, potential, gradient, flux, isContinuous ? gradient : undefined),
      pictures: () => ({
        fields: { flux: fluxAsPolynomial(data.mesh, flux), ...(!isContinuous && { potential }) },
      }),
    };
  };
