import type { Solution } from '../estimators/estimator';
import { patchEstimator } from '../estimators/patch';
import { gradient } from '../fem/calculus';
import { degreesOf, lowered } from './degrees';

/**
 * g_K = η_K / η_K^(p−1), where the latter is the indicator of u_h projected on one degree less. That projection
 * solves no discrete problem, so its indicators bound nothing. Where they vanish, the last degree gained nothing.
 */
export function gains(solution: Solution, indicators: Float64Array): Float64Array {
  const { mesh } = solution.data;
  const u = lowered(solution.u, degreesOf(mesh, solution.u.degree));
  const cruder = patchEstimator({
    ...solution,
    u,
    gradient: gradient(mesh, u),
    isContinuous: false,
    discreteFlux: undefined,
  });
  return cruder.indicators.map((eta, k) => (eta > 0 ? indicators[k] / eta : 1));
}
