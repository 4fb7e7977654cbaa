import { cutOffShares, scalesOf } from './element-scales';
import type { Estimator } from './estimator';
import { liftingTerms } from './lifting-terms';
import { patchEstimator } from './patch';

/**
 * The patch bound for the source f − Xu_h, in the norm ‖K^½∇v‖² + ‖μ^½ v‖² (Vohralík 2006).
 * Write e = e₀ + z, where z lifts the Dirichlet misfit. Since B(e₀, e₀) ≥ |||e₀|||², the inner product of e and e₀
 * is at most η |||e₀|||, with η the bound of the residual and of the skew part of B(z, ·). So |||e|||² ≤ η² + |||z|||².
 */
export const convectionPatchEstimator: Estimator = (solution) => {
  const estimate = patchEstimator(solution);
  const { flux, neumann } = estimate.terms;
  const oscillation = cutOffShares(scalesOf(solution.data)).map(
    (share, k) => share * estimate.terms.oscillation[k],
  );
  const { dirichlet, carried } = liftingTerms(solution.data, estimate.terms.dirichlet);
  return {
    ...estimate,
    terms: { flux, oscillation, neumann, dirichlet, carried },
    indicators: flux.map((term, k) =>
      Math.hypot(term + oscillation[k] + neumann[k] + carried[k], dirichlet[k]),
    ),
  };
};
