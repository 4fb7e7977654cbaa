import { joinFlux } from '../data/join-flux';
import { dataOnSubmesh, productions } from '../data/submesh-data';
import { zeroFlux, type RaviartThomasField } from '../fem/raviart-thomas';
import { next, previous } from '../mesh/mesh';
import { THREE_WAY } from '../mesh/submesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { sideOutflows, transfer } from '../schemes/control-volumes';
import type { Estimator, Solution } from './estimator';
import { averagedPotential } from './nodal-averaging';
import { submeshBound } from './submesh-bound';

/**
 * σ ∈ RT₀ on the three-way submesh is −K∇u_h across the borders of the diamonds (Ern and Vohralík 2010). The flux
 * through a mesh edge balances one half of its diamond, and by the scheme also the other.
 */
export function diamondFlux(fine: DiscreteData, { data, gradient }: Solution): RaviartThomasField {
  const produced = productions(fine);
  const outflows = sideOutflows(data, gradient);
  const flux = zeroFlux(fine.mesh.nTriangles, 0);
  for (let side = 0; side < outflows.length; side++) {
    flux.coefficients[3 * side] = produced[side] + outflows[side];
    flux.coefficients[3 * side + 1] = -transfer(outflows, side, next(side));
    flux.coefficients[3 * side + 2] = -transfer(outflows, side, previous(side));
  }
  joinFlux(fine, flux);
  return flux;
}

export const diamondEstimator: Estimator = (solution) => {
  const { data, equation, u } = solution;
  const fine = dataOnSubmesh(data, equation, THREE_WAY);
  return submeshBound(fine, THREE_WAY, diamondFlux(fine, solution), u, averagedPotential(data, u, 1));
};
