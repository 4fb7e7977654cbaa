import type { Scenario } from '../scenario';
import { modelOf, pick } from './registry';

const AT_AN_ITERATE = String.raw`\eta\le\sqrt2\,\eta_{\mathrm{disc}}+\eta_{\mathrm{alg}}+\eta_{\mathrm{rem}}`;

/** How the components make up the estimate of a scenario, in TeX. */
export function formulaOf({
  model,
  estimator,
  solver,
}: Pick<Scenario, 'model' | 'estimator' | 'solver'>): string {
  return solver.id === 'direct'
    ? pick(modelOf(model.id).estimators, estimator.id, 'estimator.id').formula
    : AT_AN_ITERATE;
}
