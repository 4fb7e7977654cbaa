// What GMRES can be combined with. This holds no numerics, so the page may import it.
import { InputError } from '../input-error';
import { intervalOf } from '../interval/strip';
import type { Marking, Scenario } from '../scenario';

/** The estimators whose flux needs no exact solve, with how far its degree is below the scheme's. */
export const FLUX_DROPS: Record<string, number> = { 'averaging-penalty': 0, direct: 1 };
export const ITERATIVE_ESTIMATOR = 'averaging-penalty';

export const ITERATIVE_MARKINGS: Marking[] = ['doerfler', 'maximum', 'uniform', 'none'];

/** Why this problem and scheme have no iterative solver, in a few words; null if they have. */
export function obstacleToGmres({
  domain,
  model,
  scheme,
}: Pick<Scenario, 'domain' | 'model' | 'scheme'>): string | null {
  if (intervalOf(domain)) return 'needs two dimensions';
  if (model.id !== 'diffusion') return 'is for diffusion only';
  return scheme.id === 'dg' ? null : 'needs discontinuous Galerkin';
}

/** Refuses the first setting that does not go with GMRES. */
export function requireFitForGmres(scenario: Scenario): void {
  const { estimator, adapt } = scenario;
  const obstacle = obstacleToGmres(scenario);
  if (obstacle) throw new InputError('solver.id', `GMRES ${obstacle}`);
  if (!(estimator.id in FLUX_DROPS)) {
    throw new InputError(
      'estimator.id',
      'this estimator needs the direct solver; with GMRES, use the direct flux ("direct") or averaging repaired by the penalty ("averaging-penalty")',
    );
  }
  if (estimator.others.length > 0)
    throw new InputError('estimator.others', 'further estimators need the direct solver');
  if (estimator.lowerBound)
    throw new InputError('estimator.lowerBound', 'the lower bound needs the direct solver');
  if (!ITERATIVE_MARKINGS.includes(adapt.marking))
    throw new InputError('adapt.marking', `with GMRES, choose from ${ITERATIVE_MARKINGS.join(', ')}`);
}
