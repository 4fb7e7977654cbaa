import { addFluxOfMoments, zeroMoments } from '../../fem/flux-from-moments';
import type { RaviartThomasField } from '../../fem/raviart-thomas';
import { segmentOf } from '../../mesh/affine-map';
import { liftedJumps } from '../../schemes/dg-lifting';
import { penalties, thetaOf } from '../../schemes/dg-penalty';
import { dirichletTraces } from '../../schemes/dirichlet-traces';
import { jumpsOf } from '../../schemes/edge-terms';
import type { Solution } from '../estimator';
import { averagedFlux } from './averaged-flux';

/**
 * The flux that interior penalty conserves, with div σ = Π_s f in the moments up to s ≤ p: the average, plus
 * penalty · ⟦u_h⟧ on the edges and the lifted jumps inside. He's variant (a); for s = p − 1, also the flux of
 * Mozolevski and Valmorbida (2016).
 */
export function penaltyFlux(solution: Solution, degree: number): RaviartThomasField {
  const { data, u, settings } = solution;
  const { mesh } = data;
  const jumps = jumpsOf(data, u, dirichletTraces(data, u.degree));
  const moments = zeroMoments(mesh, degree);
  penalties(data, settings).forEach((penalty, side) => {
    const factor = penalty * segmentOf(mesh, side).length;
    for (let k = 0; k <= degree; k++)
      moments.values[side * (degree + 1) + k] = factor * jumps[side * (u.degree + 1) + k];
  });
  const { flux } = averagedFlux(solution, Math.max(degree, u.degree - 1));
  addFluxOfMoments(mesh, flux, moments, liftedJumps(data, jumps, u.degree, thetaOf(settings)));
  return flux;
}
