import type { RaviartThomasField } from '../fem/raviart-thomas';
import { patchDegrees } from '../hp/degrees';
import { Equilibration } from './equilibration';
import type { Solution } from './estimator';
import { patchPotential } from './patch-potential';
import { estimatorByRepair } from './repair';

export function patchFlux({ data, u, gradient, discreteFlux }: Solution): RaviartThomasField {
  const { mesh, conductivity, source, inflows } = data;
  const equilibration = new Equilibration(mesh, conductivity, (side) => inflows.has(side));
  const flux = discreteFlux ?? conductivity.fluxOf(gradient);
  return equilibration.reconstruct({ flux, source, inflows }, u.degree, patchDegrees(mesh));
}

export const patchEstimator = estimatorByRepair(patchFlux, patchPotential);
