// Where hp-adaptivity applies. This holds no numerics, so the page may import it.
import { InputError } from '../input-error';
import { intervalOf } from '../interval/strip';
import type { AdaptSettings, Scenario } from '../scenario';

export const isHp = ({ marking }: Pick<AdaptSettings, 'marking'>): boolean =>
  marking === 'hp' || marking === 'hp-remesh';

/** Why the degrees cannot adapt in a scenario, in a few words; null if they can. */
export function obstacleToHp({ domain, model, scheme, estimator, solver }: Scenario): string | null {
  if (intervalOf(domain)) return 'needs two dimensions';
  if (model.id !== 'diffusion') return 'is for diffusion only';
  if (scheme.id !== 'lagrange' && scheme.id !== 'dg')
    return 'needs continuous elements or discontinuous Galerkin';
  if (solver.id !== 'direct') return 'needs the direct solver';
  if (estimator.id !== 'patch') return 'needs the estimator “Patchwise equilibration”';
  if (estimator.others.length > 0) return 'cannot compute other estimators beside its own';
  return null;
}

export const refusalOfHp = (obstacle: string | null): InputError =>
  new InputError(
    'adapt.marking',
    `hp-adaptivity ${obstacle ?? 'needs diffusion in two dimensions, and the direct solver'}`,
  );
