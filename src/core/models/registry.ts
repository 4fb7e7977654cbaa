import { InputError } from '../input-error';
import type { Scenario } from '../scenario';
import { convection } from './convection/declaration';
import type { ModelDeclaration, Norm } from './declaration';
import { diffusion } from './diffusion/declaration';
import { heat } from './heat/declaration';
import { transport } from './transport/declaration';
import * as richards from './richards/entry';
import * as stefan from './stefan/entry';
import * as fokkerPlanck from './fokker-planck/entry';
import * as monodomain from './monodomain/entry';
import * as membranes from './membranes/entry';
import * as twoPhase from './two-phase/entry';
import * as groundwater from './groundwater/entry';

export const models: ModelDeclaration[] = [
  diffusion,
  convection,
  heat,
  transport,
  ...richards.declarations,
  ...stefan.declarations,
  ...fokkerPlanck.declarations,
  ...monodomain.declarations,
  ...membranes.declarations,
  ...twoPhase.declarations,
  ...groundwater.declarations,
];

/** The entry with this id, or a refusal that lists the ids there are. */
export function pick<Entry extends { id: string }>(entries: Entry[], id: string, field: string): Entry {
  const entry = entries.find((candidate) => candidate.id === id);
  if (entry) return entry;
  throw new InputError(
    field,
    `"${id}" is not available here; choose from ${entries.map((e) => e.id).join(', ')}`,
  );
}

export const modelOf = (id: string): ModelDeclaration => pick(models, id, 'model.id');

/** The quantity that a scenario's estimate and error are about. */
export function normOf({ model, estimator }: Scenario): Norm {
  const { estimators, norm } = modelOf(model.id);
  return pick(estimators, estimator.id, 'estimator.id').norm ?? norm;
}
